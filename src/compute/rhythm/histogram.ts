import { binOf } from "./allowance.js";
import { extent, isConstant } from "./spread.js";

/** A number of `bins`, if given, takes the place of `binWidth`. */
export interface Binning {
  binWidth: number;
  bins?: number | null;
}

export interface HistogramBin {
  from: number;
  to: number;
  count: number;
}

/**
 * The occupied bins, in ascending order; leaving out the empty ones keeps a long pause from costing anything. Bins of
 * a fixed width start at 0. A fixed number spans the range, and the last then includes its upper edge.
 */
export function histogram(intervals: Float64Array, { binWidth, bins }: Binning): HistogramBin[] {
  if (intervals.length === 0) return [];
  if (!bins) return countInBins(intervals, 0, binWidth, Infinity);
  const { lowest, highest } = extent(intervals);
  if (isConstant(intervals)) return [{ from: lowest, to: highest, count: intervals.length }];
  return countInBins(intervals, lowest, (highest - lowest) / bins, bins - 1);
}

function countInBins(intervals: Float64Array, origin: number, width: number, lastBin: number): HistogramBin[] {
  const counts = tally(intervals.map((interval) => Math.min(binOf(interval - origin, width), lastBin)));
  return [...counts]
    .sort(([a], [b]) => a - b)
    .map(([bin, count]) => ({ from: origin + bin * width, to: origin + (bin + 1) * width, count }));
}

/** How often each value occurs. */
export function tally(values: Iterable<number>): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}
