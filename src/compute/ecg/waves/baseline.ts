import { mean } from "../../numeric/moments.js";
import { quantileOfSorted } from "../../numeric/quantile.js";
import { toSamples } from "./time-base.js";

/** The level at each position. */
export type Baseline = (position: number) => number;

/** The PQ segment's level. It stops short of the onset, which in some leads comes earlier than the fused one. */
export function isoelectricLevel(trace: Float64Array, onset: number): number {
  return mean(trace.subarray(Math.max(0, onset - toSamples(20)), Math.max(1, onset - toSamples(4))));
}

/** The trace less the straight lines that join the isoelectric levels before `onsets`. */
export function withoutWander(trace: Float64Array, onsets: number[]): Float64Array {
  const levels = onsets.map((onset) => isoelectricLevel(trace, onset));
  let k = 0;
  return trace.map((value, i) => {
    while (onsets[k + 1] <= i) k++;
    const between = i > onsets[k] && k + 1 < onsets.length;
    const drift = between ? ((levels[k + 1] - levels[k]) * (i - onsets[k])) / (onsets[k + 1] - onsets[k]) : 0;
    return value - levels[k] - drift;
  });
}

export function lineThrough(trace: Float64Array, first: number, second: number): Baseline {
  return (position) => trace[first] + ((trace[second] - trace[first]) * (position - first)) / (second - first);
}

/** Contawe's check: a level outside Tukey's fences of the frame's samples gives way to their mean. */
export function withinFences(baseline: Baseline, frame: Float64Array): Baseline {
  const sorted = frame.toSorted();
  const [lower, upper] = [0.25, 0.75].map((probability) => quantileOfSorted(sorted, probability));
  const reach = 1.5 * (upper - lower);
  return (position) => {
    const level = baseline(position);
    return level < lower - reach || level > upper + reach ? mean(frame) : level;
  };
}
