import { mean, variance } from "../../numeric/moments.js";

export interface SampleMoments {
  n: number;
  mean: number;
  /** Undefined below two values. */
  variance: number;
}

export function sampleMoments(values: Float64Array): SampleMoments {
  return { n: values.length, mean: mean(values), variance: variance(values) };
}

/** Whether a spread is more than the rounding error of numbers of that size. */
export function exceedsRounding(spread: number, size: number): boolean {
  return spread > 10 * Number.EPSILON * Math.abs(size);
}

export function varies(sample: SampleMoments): boolean {
  return exceedsRounding(Math.sqrt(sample.variance), sample.mean);
}
