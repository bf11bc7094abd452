import { symmetricInterval } from "../coefficient.js";
import type { Interval } from "../estimates.js";
import type { SurvivalCurve } from "./curve.js";
import { countUpTo } from "./life-table.js";

/**
 * The area under a Kaplan-Meier curve from 0 to the horizon. Its variance sums, over the event times, the squared
 * area that remains times Greenwood's term.
 */
export function restrictedMean(
  { time, survival, atRisk, events }: SurvivalCurve,
  horizon: number,
  z: number,
): Interval {
  let area = 0;
  let variance = 0;
  let until = horizon;
  for (let t = countUpTo(time, horizon) - 1; t >= 0; t--) {
    area += survival[t] * (until - time[t]);
    const survivors = atRisk[t] - events[t];
    if (survivors > 0) variance += (area * area * events[t]) / (atRisk[t] * survivors);
    until = time[t];
  }
  return symmetricInterval(area + until, z * Math.sqrt(variance));
}
