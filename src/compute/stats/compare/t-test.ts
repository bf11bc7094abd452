import { tQuantile, tTwoSidedP } from "../../numeric/distributions.js";
import { exceedsRounding, type SampleMoments } from "../describe/sample-moments.js";
import type { Interval, Test } from "../estimates.js";

/** Without variation, or with too few values, only the difference itself is defined and `test` is null. */
export interface TTest {
  difference: Interval;
  test: Test | null;
}

/** Tests a mean against zero. */
export function oneSampleT({ n, mean, variance }: SampleMoments, level: number): TTest {
  return tTest(mean, Math.sqrt(variance / n), n - 1, mean, level);
}

/** Tests the first mean minus the second, each sample with its own variance and Satterthwaite's degrees of freedom. */
export function welchT(first: SampleMoments, second: SampleMoments, level: number): TTest {
  const ofFirst = first.variance / first.n;
  const ofSecond = second.variance / second.n;
  const total = ofFirst + ofSecond;
  const df = 1 / ((ofFirst / total) ** 2 / (first.n - 1) + (ofSecond / total) ** 2 / (second.n - 1));
  return tTest(first.mean - second.mean, Math.sqrt(total), df, largerMean(first, second), level);
}

/** Tests the first mean minus the second with a pooled variance, so one sample may be a single value. */
export function studentT(first: SampleMoments, second: SampleMoments, level: number): TTest {
  const sumOfSquares = ({ n, variance }: SampleMoments): number => (n > 1 ? (n - 1) * variance : 0);
  const df = first.n + second.n - 2;
  const pooledVariance = (sumOfSquares(first) + sumOfSquares(second)) / df;
  const standardError = Math.sqrt(pooledVariance * (1 / first.n + 1 / second.n));
  return tTest(first.mean - second.mean, standardError, df, largerMean(first, second), level);
}

export function studentInterval(estimate: number, standardError: number, df: number, level: number): Interval {
  const halfWidth = -tQuantile((1 - level) / 2, df) * standardError;
  return { estimate, lower: estimate - halfWidth, upper: estimate + halfWidth };
}

export function differences(a: Float64Array, b: Float64Array): Float64Array {
  const difference = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) difference[i] = a[i] - b[i];
  return difference;
}

function tTest(estimate: number, standardError: number, df: number, size: number, level: number): TTest {
  if (!exceedsRounding(standardError, size)) return { difference: { estimate, lower: NaN, upper: NaN }, test: null };
  const statistic = estimate / standardError;
  return {
    difference: studentInterval(estimate, standardError, df, level),
    test: { statistic, df, p: tTwoSidedP(statistic, df) },
  };
}

function largerMean(first: SampleMoments, second: SampleMoments): number {
  return Math.max(Math.abs(first.mean), Math.abs(second.mean));
}
