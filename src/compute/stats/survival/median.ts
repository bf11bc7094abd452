import type { Interval } from "../estimates.js";
import { type SurvivalCurve, survivalInterval } from "./curve.js";

const TOLERANCE = Math.sqrt(Number.EPSILON);

/** The times at which the curve and its confidence limits first reach one half (Brookmeyer and Crowley). */
export function medianSurvival(curve: SurvivalCurve, z: number): Interval {
  const [estimate, lower, upper] = (["estimate", "lower", "upper"] as const).map((line) =>
    timeOfOneHalf(curve.time, (t) => survivalInterval(curve, t, z)[line]),
  );
  return { estimate, lower, upper };
}

/** A line that is flat at one half gives the middle of that stretch, or its start if the line never falls again. */
function timeOfOneHalf(time: Float64Array, height: (position: number) => number): number {
  let reached = 0;
  while (reached < time.length && !(height(reached) < 0.5 + TOLERANCE)) reached++;
  if (reached === time.length) return Number.NaN;
  const heightReached = height(reached);
  if (heightReached > 0.5 - TOLERANCE) {
    for (let t = reached + 1; t < time.length; t++) if (height(t) < heightReached) return (time[reached] + time[t]) / 2;
  }
  return time[reached];
}
