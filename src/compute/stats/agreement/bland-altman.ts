import { differences, studentInterval } from "../compare/t-test.js";
import { sampleMoments, varies } from "../describe/sample-moments.js";
import type { Interval } from "../estimates.js";

export interface BlandAltman {
  bias: Interval;
  sd: number;
  lowerLimit: Interval;
  upperLimit: Interval;
  slope: number;
  intercept: number;
}

/** Bland and Altman's own rounding of the normal quantile, which published limits follow. */
const LIMIT_IN_SDS = 1.96;

/** Limits of agreement of `a − b`, with the approximate intervals of Bland and Altman (1999). */
export function blandAltman(a: Float64Array, b: Float64Array, level: number): BlandAltman {
  const difference = differences(a, b);
  const { n, mean: bias, variance } = sampleMoments(difference);
  const sd = Math.sqrt(variance);
  const limitError = sd * Math.sqrt(1 / n + LIMIT_IN_SDS ** 2 / (2 * (n - 1)));

  const means = pairMeans(a, b);
  const ofMeans = sampleMoments(means);
  let crossProduct = 0;
  for (let i = 0; i < n; i++) crossProduct += (means[i] - ofMeans.mean) * (difference[i] - bias);
  const slope = varies(ofMeans) ? crossProduct / ((n - 1) * ofMeans.variance) : NaN;

  return {
    bias: studentInterval(bias, sd / Math.sqrt(n), n - 1, level),
    sd,
    lowerLimit: studentInterval(bias - LIMIT_IN_SDS * sd, limitError, n - 1, level),
    upperLimit: studentInterval(bias + LIMIT_IN_SDS * sd, limitError, n - 1, level),
    slope,
    intercept: bias - slope * ofMeans.mean,
  };
}

export function pairMeans(a: Float64Array, b: Float64Array): Float64Array {
  const means = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) means[i] = (a[i] + b[i]) / 2;
  return means;
}
