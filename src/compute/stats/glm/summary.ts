import type { Warning } from "../../warning.js";
import { coefficient } from "../coefficient.js";
import type { Coefficient } from "../estimates.js";
import { linearPredictor } from "../linear/combination.js";
import { type ModelData, type ModelFit, withoutZeroWeights } from "../linear/model.js";
import { aliasedWarning, listNames, perfectFitWarning } from "../linear/warnings.js";
import { EXPONENTIAL_FAMILIES } from "./family.js";

/** With t intervals for a linear model, else Wald intervals and ratios. */
export function coefficientTable(fit: ModelFit, names: string[], level: number): Coefficient[] {
  const options = fit.family === "GAUSSIAN" ? { level, df: fit.n - fit.rank } : { level, ratio: true };
  return names.map((name, j) =>
    fit.aliased.includes(j)
      ? coefficient(name, Number.NaN, Number.NaN, options)
      : coefficient(name, fit.estimates[j], standardErrorOfColumn(fit, j), options),
  );
}

/** Akaike's criterion. A linear model's variance counts as a parameter. */
export function akaike(allData: ModelData, { family, n, rank, deviance, estimates }: ModelFit): number {
  const data = withoutZeroWeights(allData);
  if (family === "GAUSSIAN") {
    const logWeights = data.weights?.reduce((total, weight) => total + Math.log(weight), 0) ?? 0;
    return n * (Math.log((2 * Math.PI * deviance) / n) + 1) - logWeights + 2 * (rank + 1);
  }
  const eta = (): Float64Array => linearPredictor(data, estimates, n);
  return EXPONENTIAL_FAMILIES[family].minusTwoLogLikelihood(data, deviance, eta) + 2 * rank;
}

export function fitWarnings(fit: ModelFit, names: string[]): Warning[] {
  const warnings: Warning[] = [];
  if (fit.aliased.length > 0) warnings.push(aliasedWarning(fit.aliased.map((j) => names[j])));
  if (Number.isNaN(fit.dispersion)) warnings.push(perfectFitWarning(fit.n - fit.rank));
  if (fit.runawayDirections.length > 0) {
    const cause =
      fit.family === "BINOMIAL"
        ? "the terms separate some rows' outcomes perfectly, as when a group has no events or only events"
        : "the terms set apart rows whose counts are all 0";
    // Complete separation leaves every coefficient undetermined, but the one that causes it has the largest z.
    const strength = names.map((_, j) => Math.abs(fit.estimates[j]) / Math.sqrt(unscaledVariance(fit, j)));
    const columns = names.flatMap((_, j) => (runsAway(fit, j) ? [j] : [])).sort((a, b) => strength[b] - strength[a]);
    const infinite = listNames(columns.map((j) => names[j])) + (columns.length > 2 ? " (the strongest first)" : "");
    warnings.push({
      code: "INFINITE_ESTIMATE",
      message:
        `No finite estimate exists for ${infinite}: ${cause}. The value shown is only where the search stopped, ` +
        "and has no test or interval. The likelihood-ratio tests in dropTests can still be used.",
    });
  }
  if (!fit.converged) {
    warnings.push({
      code: "NOT_CONVERGED",
      message: "The search for the maximum likelihood did not converge, so the estimates may be wrong.",
    });
  }
  return warnings;
}

function runsAway(fit: ModelFit, column: number): boolean {
  return fit.runawayDirections.some((direction) => direction[column] !== 0);
}

function standardErrorOfColumn(fit: ModelFit, column: number): number {
  return runsAway(fit, column) ? Number.NaN : Math.sqrt(fit.dispersion * unscaledVariance(fit, column));
}

function unscaledVariance(fit: ModelFit, column: number): number {
  return fit.covarianceRoot.reduce((total, root) => total + root[column] ** 2, 0);
}
