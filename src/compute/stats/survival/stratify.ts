import { bucketRows } from "./buckets.js";
import type { FollowUp, Grouping } from "./follow-up.js";

/** Follow-up on one time axis for each stratum. The axes lie end to end in `times`. */
export interface StratifiedFollowUp extends FollowUp {
  /** Where each stratum's axis begins, and last where the final one ends. */
  axisStarts: Int32Array;
}

export function stratify(followUp: FollowUp, strata?: Grouping): StratifiedFollowUp {
  const { times, start, stop, event } = followUp;
  if (!strata || strata.count === 1) return { ...followUp, axisStarts: Int32Array.of(0, times.length) };
  const moments = start ? concatenate(stop, start) : stop;
  const codes = start ? concatenate(strata.codes, strata.codes) : strata.codes;
  const { rows, starts } = bucketRows(codes, strata.count, bucketRows(moments, times.length).rows);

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
  return {
    times: axes.subarray(0, count),
    start: start && positions.subarray(stop.length),
    stop: positions.subarray(0, stop.length),
    event,
    axisStarts,
  };
}

function concatenate(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
