import { normalQuantile } from "../../numeric/distributions.js";
import type { Interval } from "../estimates.js";

/** A ratio with the normal interval of its logarithm. A ratio of 0 or infinity has no interval. */
export function logInterval(ratio: number, varianceOfLog: number, level: number): Interval {
  const factor = Number.isFinite(varianceOfLog)
    ? Math.exp(-normalQuantile((1 - level) / 2) * Math.sqrt(varianceOfLog))
    : NaN;
  return { estimate: ratio, lower: ratio / factor, upper: ratio * factor };
}
