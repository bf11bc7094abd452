import type { Interval } from "../estimates.js";
import { roundingTolerance } from "./follow-up.js";
import { countUpTo, type LifeTable } from "./life-table.js";

/** A survival curve's value from each time of its life table onwards. */
export interface SurvivalCurve extends LifeTable {
  survival: Float64Array;
  /** The variance of log survival. */
  logVariance: Float64Array;
  cumulativeHazard: Float64Array;
}

export interface SurvivalPoint {
  time: number;
  atRisk: number;
  events: number;
  censored: number;
  survival: number;
  standardError: number;
  lower: number;
  upper: number;
  cumulativeHazard: number;
}

/** The interval on the log scale, cut off at 1, as `survfit` gives by default. There is none at a survival of 0. */
export function survivalInterval(curve: SurvivalCurve, position: number, z: number): Interval {
  if (position < 0) return { estimate: 1, lower: 1, upper: 1 };
  const estimate = curve.survival[position];
  const spread = estimate > 0 ? Math.exp(z * Math.sqrt(curve.logVariance[position])) : Number.NaN;
  return { estimate, lower: estimate / spread, upper: Math.min(1, estimate * spread) };
}

/** A point for each time at which a row ends, in an event or censored. */
export function curveSteps(curve: SurvivalCurve, z: number): SurvivalPoint[] {
  const steps: SurvivalPoint[] = [];
  curve.time.forEach((time, t) => {
    const events = curve.events[t];
    const censored = curve.censored[t];
    if (events + censored > 0) steps.push({ time, atRisk: curve.atRisk[t], events, censored, ...valueAt(curve, t, z) });
  });
  return steps;
}

/**
 * The curve at the given times, in their order. Events and censored rows are counted since the next earlier of those
 * times. Past the end of follow-up the curve keeps its last value, with nobody at risk.
 */
export function curveAt(curve: SurvivalCurve, times: number[], z: number): SurvivalPoint[] {
  const tolerance = roundingTolerance(curve.time);
  const points = new Array<SurvivalPoint>(times.length);
  let passed = 0;
  for (const i of [...times.keys()].sort((a, b) => times[a] - times[b])) {
    const time = times[i];
    let events = 0;
    let censored = 0;
    for (const end = countUpTo(curve.time, time + tolerance); passed < end; passed++) {
      events += curve.events[passed];
      censored += curve.censored[passed];
    }
    const atRisk = curve.atRisk[countUpTo(curve.time, time - tolerance)] ?? 0;
    points[i] = { time, atRisk, events, censored, ...valueAt(curve, passed - 1, z) };
  }
  return points;
}

function valueAt(
  curve: SurvivalCurve,
  position: number,
  z: number,
): Omit<SurvivalPoint, "time" | "atRisk" | "events" | "censored"> {
  const { estimate: survival, lower, upper } = survivalInterval(curve, position, z);
  const standardError = survival * Math.sqrt(curve.logVariance[position] ?? 0);
  return { survival, standardError, lower, upper, cumulativeHazard: curve.cumulativeHazard[position] ?? 0 };
}
