import type { FollowUp, Grouping } from "./follow-up.js";
import { stratify } from "./stratify.js";

/** One risk set for each time at which a stratum has an event, numbered by stratum and then by time. */
export interface RiskSets {
  count: number;
  time: Float64Array;
  /** The number of rows whose event is at that time. */
  events: Int32Array;
  /** Each stratum's first risk set, and last `count`. */
  stratumStarts: Int32Array;
  /** A row is in the sets from `entry` up to, but not including, `exit`. Its event, if any, is in the last of them. */
  entry: Int32Array;
  exit: Int32Array;
}

export function riskSets(followUp: FollowUp, strata?: Grouping): RiskSets {
  const { times, start, stop, event, axisStarts } = stratify(followUp, strata);
  const eventsAt = new Int32Array(times.length);
  for (let row = 0; row < stop.length; row++) eventsAt[stop[row]] += event[row];

  const setsBefore = new Int32Array(times.length + 1);
  for (let t = 0; t < times.length; t++) setsBefore[t + 1] = setsBefore[t] + (eventsAt[t] > 0 ? 1 : 0);
  const count = setsBefore[times.length];
  const time = new Float64Array(count);
  const events = new Int32Array(count);
  for (let t = 0; t < times.length; t++) {
    if (eventsAt[t] === 0) continue;
    time[setsBefore[t]] = times[t];
    events[setsBefore[t]] = eventsAt[t];
  }

  const stratumStarts = axisStarts.map((first) => setsBefore[first]);
  const entry = new Int32Array(stop.length);
  const exit = new Int32Array(stop.length);
  for (let row = 0; row < stop.length; row++) {
    exit[row] = setsBefore[stop[row] + 1];
    if (start) entry[row] = setsBefore[start[row] + 1];
    else if (strata) entry[row] = stratumStarts[strata.codes[row]];
  }
  return { count, time, events, stratumStarts, entry, exit };
}
