import { allRows } from "../../column.js";
import { sortedWithLabels } from "../describe/sorted.js";

export interface RankSums {
  /** For each group. */
  sums: Float64Array;
  sizes: Float64Array;
  /** Σ(rank − mean rank)² over all values, which carries the correction for ties. */
  sumOfSquares: number;
  tied: boolean;
}

/** Ranks from 1, with equal values sharing the mean of theirs. */
export function midRanks(values: Float64Array): Float64Array {
  const { values: sorted, labels: order } = sortedWithLabels(values, allRows(values.length));
  const ranks = new Float64Array(values.length);
  forEachRun(sorted, (start, end) => {
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end + 1) / 2;
  });
  return ranks;
}

/** Ranks all values together and adds the ranks up by group. Doubles hold these sums exactly. */
export function rankSums(values: Float64Array, groups: Int32Array, groupCount: number): RankSums {
  const { values: sorted, labels: sortedGroups } = sortedWithLabels(values, groups);
  const meanRank = (values.length + 1) / 2;
  const result = {
    sums: new Float64Array(groupCount),
    sizes: new Float64Array(groupCount),
    sumOfSquares: 0,
    tied: false,
  };
  forEachRun(sorted, (start, end) => {
    const rank = (start + end + 1) / 2;
    for (let i = start; i < end; i++) {
      result.sums[sortedGroups[i]] += rank;
      result.sizes[sortedGroups[i]]++;
    }
    result.sumOfSquares += (end - start) * (rank - meanRank) ** 2;
    if (end - start > 1) result.tied = true;
  });
  return result;
}

/** Visits each run of equal values, from `start` up to but not including `end`. */
export function forEachRun(sorted: Float64Array, visit: (start: number, end: number) => void): void {
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && sorted[end] === sorted[start]) end++;
    visit(start, end);
  }
}
