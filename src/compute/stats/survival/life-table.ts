import type { FollowUp, Grouping } from "./follow-up.js";
import { stratify } from "./stratify.js";

/** One group's counts at each time when a row enters or leaves. */
export interface LifeTable {
  time: Float64Array;
  /** Just before that time: those who leave then are counted, those who enter then are not. */
  atRisk: Int32Array;
  events: Int32Array;
  censored: Int32Array;
}

export function lifeTables(followUp: FollowUp, groups?: Grouping): LifeTable[] {
  const { times, start, stop, event, axisStarts } = stratify(followUp, groups);
  const events = new Int32Array(times.length);
  const censored = new Int32Array(times.length);
  for (let row = 0; row < stop.length; row++) {
    events[stop[row]] += event[row];
    censored[stop[row]] += 1 - event[row];
  }

  const atRisk = new Int32Array(times.length);
  if (start) for (let row = 0; row < start.length; row++) atRisk[start[row]]--;
  return Array.from({ length: axisStarts.length - 1 }, (_, group) => {
    const [from, to] = axisStarts.subarray(group, group + 2);
    let remaining = 0;
    for (let t = to - 1; t >= from; t--) {
      remaining += atRisk[t] + events[t] + censored[t];
      atRisk[t] = remaining;
    }
    return {
      time: times.subarray(from, to),
      atRisk: atRisk.subarray(from, to),
      events: events.subarray(from, to),
      censored: censored.subarray(from, to),
    };
  });
}

/** How many of the ascending `times` are at most `time`. */
export function countUpTo(times: Float64Array, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
