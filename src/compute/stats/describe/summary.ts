import { quantileOfSorted } from "../../numeric/quantile.js";
import { sampleMoments } from "./sample-moments.js";
import { sortedCopy } from "./sorted.js";

export interface Summary {
  n: number;
  mean: number;
  sd: number;
  min: number;
  q1: number;
  median: number;
  q3: number;
  max: number;
}

/** Moments and type 7 quartiles of values of which none is missing. Without values, all are undefined. */
export function summarize(values: Float64Array): Summary {
  const { n, mean, variance } = sampleMoments(values);
  const sorted = sortedCopy(values);
  const [min, q1, median, q3, max] = [0, 0.25, 0.5, 0.75, 1].map((p) => quantileOfSorted(sorted, p));
  return { n, mean, sd: Math.sqrt(variance), min, q1, median, q3, max };
}
