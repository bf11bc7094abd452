import { ascendingOrder } from "../../numeric/order.js";
import { ALLOWANCE } from "../allowance.js";

/**
 * Intervals as ranks among their distinct values. The values that match one are a range of ranks, so every
 * floating-point comparison is made here, once, and counting matches is exact integer work.
 */
export interface RankedIntervals {
  ranks: Int32Array;
  /** By rank: the ranks within tolerance are those from `matchFrom` up to, but not including, `matchTo`. */
  matchFrom: Int32Array;
  matchTo: Int32Array;
}

export function rankIntervals(intervals: Float64Array, tolerance: number): RankedIntervals {
  const order = ascendingOrder(intervals);
  const ranks = new Int32Array(intervals.length);
  const distinct = new Float64Array(intervals.length);
  let count = 0;
  for (let i = 0; i < order.length; i++) {
    const value = intervals[order[i]];
    if (count === 0 || value !== distinct[count - 1]) distinct[count++] = value;
    ranks[order[i]] = count - 1;
  }
  return { ranks, ...matchingRanks(distinct.subarray(0, count), tolerance + ALLOWANCE) };
}

function matchingRanks(distinct: Float64Array, reach: number): Omit<RankedIntervals, "ranks"> {
  const matchFrom = new Int32Array(distinct.length);
  const matchTo = new Int32Array(distinct.length);
  for (let rank = 0, from = 0, to = 0; rank < distinct.length; rank++) {
    while (distinct[rank] - distinct[from] > reach) from++;
    while (to < distinct.length && distinct[to] - distinct[rank] <= reach) to++;
    matchFrom[rank] = from;
    matchTo[rank] = to;
  }
  return { matchFrom, matchTo };
}
