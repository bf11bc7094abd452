import { ascendingOrder } from "../../numeric/order.js";
import { fewDistinct } from "./few-distinct.js";

/** Each row is at risk after its start, up to and including its stop. */
export interface FollowUp {
  /** The distinct times, ascending. */
  times: Float64Array;
  /** Positions in `times`. Without a start, a row is at risk from the beginning, time 0 included. */
  start?: Int32Array;
  stop: Int32Array;
  /** 1 if the row ends in an event, 0 if it is censored. */
  event: Float64Array;
}

/** A partition of the rows: strata, groups or clusters. */
export interface Grouping {
  codes: Int32Array;
  count: number;
}

/** R's tolerance, both absolute and relative to the mean distinct time. */
const ROUNDING = Math.sqrt(Number.EPSILON);

/** Ranks the times. Those that differ only by rounding, such as 0.1 + 0.2 and 0.3, become the least of them. */
export function followUp(stop: Float64Array, event: Float64Array, start?: Float64Array): FollowUp {
  if (!start) {
    const { times, positions } = rankTimes(stop);
    return { times, stop: positions, event };
  }
  const both = new Float64Array(2 * stop.length);
  both.set(start);
  both.set(stop, stop.length);
  const { times, positions } = rankTimes(both);
  return { times, start: positions.subarray(0, stop.length), stop: positions.subarray(stop.length), event };
}

/** The greatest difference between two of these distinct times that counts as rounding. */
export function roundingTolerance(times: Float64Array): number {
  let total = 0;
  for (let i = 0; i < times.length; i++) total += Math.abs(times[i]);
  return ROUNDING * Math.max(1, total / times.length || 0);
}

interface RankedTimes {
  times: Float64Array;
  positions: Int32Array;
}

/** Follow-up is mostly counted in days, so there are few distinct times, and only those need sorting. */
function rankTimes(values: Float64Array): RankedTimes {
  const few = fewDistinct(values);
  if (!few) return rankBySorting(values);
  const { times, positions } = rankBySorting(few.distinct);
  const { codes } = few;
  for (let i = 0; i < codes.length; i++) codes[i] = positions[codes[i]];
  return { times, positions: codes };
}

function rankBySorting(values: Float64Array): RankedTimes {
  const order = ascendingOrder(values);
  const sorted = new Float64Array(values.length);
  for (let i = 0; i < order.length; i++) sorted[i] = values[order[i]];

  const times = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] > sorted[i - 1]) times[count++] = sorted[i];
  const tolerance = roundingTolerance(times.subarray(0, count));

  const positions = new Int32Array(values.length);
  count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] - sorted[i - 1] > tolerance) times[count++] = sorted[i];
    positions[order[i]] = count - 1;
  }
  return { times: times.subarray(0, count), positions };
}
