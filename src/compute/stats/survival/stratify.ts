import { bucketRows } from "./buckets.js";
import type { FollowUp, Grouping } from "./follow-up.js";

/** Up to this many cells a row, a table of strata by times is cheaper than sorting the rows. */
const CELLS_A_ROW = 4;

/** Follow-up on one time axis for each stratum. The axes lie end to end in `times`. */
export interface StratifiedFollowUp extends FollowUp {
  /** Where each stratum's axis begins, and last where the final one ends. */
  axisStarts: Int32Array;
}

interface Axes {
  times: Float64Array;
  axisStarts: Int32Array;
  positions: Int32Array;
}

export function stratify(followUp: FollowUp, strata?: Grouping): StratifiedFollowUp {
  const { times, start, stop, event } = followUp;
  if (!strata || strata.count === 1) return { ...followUp, axisStarts: Int32Array.of(0, times.length) };
  const moments = start ? concatenate(stop, start) : stop;
  const codes = start ? concatenate(strata.codes, strata.codes) : strata.codes;
  const layOut = strata.count * times.length <= CELLS_A_ROW * moments.length ? axesByTable : axesBySorting;
  const { positions, ...axes } = layOut(times, moments, { codes, count: strata.count });
  return { ...axes, start: start && positions.subarray(stop.length), stop: positions.subarray(0, stop.length), event };
}

function axesByTable(times: Float64Array, moments: Int32Array, { codes, count: strata }: Grouping): Axes {
  const positions = new Int32Array(moments.length);
  const occurs = new Uint8Array(strata * times.length);
  for (let i = 0; i < moments.length; i++) {
    positions[i] = codes[i] * times.length + moments[i];
    occurs[positions[i]] = 1;
  }
  const positionOfCell = new Int32Array(occurs.length);
  const axes = new Float64Array(Math.min(moments.length, occurs.length));
  const axisStarts = new Int32Array(strata + 1);
  let count = 0;
  for (let stratum = 0, cell = 0; stratum < strata; stratum++) {
    for (let t = 0; t < times.length; t++, cell++) {
      positionOfCell[cell] = count;
      if (occurs[cell]) axes[count++] = times[t];
    }
    axisStarts[stratum + 1] = count;
  }
  for (let i = 0; i < positions.length; i++) positions[i] = positionOfCell[positions[i]];
  return { times: axes.subarray(0, count), axisStarts, positions };
}

function axesBySorting(times: Float64Array, moments: Int32Array, strata: Grouping): Axes {
  const { rows, starts } = bucketRows(strata.codes, strata.count, bucketRows(moments, times.length).rows);
  const axes = new Float64Array(moments.length);
  const axisStarts = new Int32Array(strata.count + 1);
  const positions = new Int32Array(moments.length);
  let count = 0;
  for (let stratum = 0; stratum < strata.count; stratum++) {
    let previous = -1;
    for (let i = starts[stratum]; i < starts[stratum + 1]; i++) {
      const moment = moments[rows[i]];
      if (moment !== previous) axes[count++] = times[moment];
      positions[rows[i]] = count - 1;
      previous = moment;
    }
    axisStarts[stratum + 1] = count;
  }
  return { times: axes.subarray(0, count), axisStarts, positions };
}

function concatenate(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
