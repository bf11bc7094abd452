import { fUpperTail } from "../../numeric/distributions.js";
import { mean, sum, variance } from "../../numeric/moments.js";
import { quantileOfSorted } from "../../numeric/quantile.js";
import type { FTest } from "../estimates.js";
import { fTest } from "../linear/fit.js";

export type LeveneCentre = "MEDIAN" | "MEAN";

/**
 * Levene's test of equal variances: a one-way Anova of each value's distance from its group's centre. About the
 * median it is Brown and Forsythe's form, car's default. Undefined if no group has more than two values, for both
 * distances of a pair are equal.
 */
export function leveneTest(groups: Float64Array[], centre: LeveneCentre): FTest {
  const distances = groups.map((values) => {
    const middle = centre === "MEAN" ? mean(values) : quantileOfSorted(values.toSorted(), 0.5);
    return values.map((value) => Math.abs(value - middle));
  });
  const means = distances.map(mean);
  const n = sum(groups.map((values) => values.length));
  const grandMean = sum(distances.map(sum)) / n;
  const between = sum(distances.map(({ length }, k) => length * (means[k] - grandMean) ** 2));
  const within = sum(distances.map((values) => (values.length > 2 ? (values.length - 1) * variance(values) : 0)));
  const isRounding = within < 1e-20 * n * grandMean ** 2;
  return fTest(between, groups.length - 1, isRounding ? 0 : within, n - groups.length);
}

/** Welch's test of equal means with unequal variances. Undefined if a group has one value or no variance. */
export function welchOneWay(groups: Float64Array[]): FTest {
  const df = groups.length - 1;
  const means = groups.map(mean);
  const precisions = groups.map((values) => values.length / variance(values));
  const totalPrecision = sum(precisions);
  const grandMean = sum(means.map((value, k) => precisions[k] * value)) / totalPrecision;
  const between = sum(means.map((value, k) => precisions[k] * (value - grandMean) ** 2)) / df;
  const imbalance =
    sum(groups.map(({ length }, k) => (1 - precisions[k] / totalPrecision) ** 2 / (length - 1))) / (df * (df + 2));
  const statistic = between / (1 + 2 * (df - 1) * imbalance);
  const dfResidual = 1 / (3 * imbalance);
  return { statistic, df, dfResidual, p: fUpperTail(statistic, df, dfResidual) };
}
