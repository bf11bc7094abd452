import type { Interval } from "../estimates.js";
import { roundingTolerance } from "./follow-up.js";
import { countUpTo, type LifeTable } from "./life-table.js";

export interface IncidenceCurve {
  time: Float64Array;
  atRisk: Int32Array;
  /** Events of this cause. */
  events: Int32Array;
  incidence: Float64Array;
  variance: Float64Array;
}

export interface IncidencePoint extends Interval {
  time: number;
  atRisk: number;
  standardError: number;
}

/**
 * The Aalen-Johansen estimate F for one cause, with Aalen's variance. `table` counts the events of any cause, and
 * `events` those of this one, at the same times.
 */
export function cumulativeIncidence(table: LifeTable, events: Int32Array): IncidenceCurve {
  const { time, atRisk } = table;
  const incidence = new Float64Array(time.length);
  const variance = new Float64Array(time.length);
  let survival = 1;
  let total = 0;
  // The variance at t is Σ weight(u) · (offset(u) − slope(u) · F(t))² over u ≤ t: a quadratic in F(t).
  let [constant, linear, quadratic] = [0, 0, 0];
  const addTerm = (weight: number, offset: number, slope: number): void => {
    constant += weight * offset * offset;
    linear += weight * offset * slope;
    quadratic += weight * slope * slope;
  };
  for (let t = 0; t < time.length; t++) {
    const massOfOne = survival / atRisk[t];
    total += massOfOne * events[t];
    survival *= 1 - table.events[t] / atRisk[t];
    const slope = survival > 0 ? 1 / survival : 0;
    const competing = table.events[t] - events[t];
    addTerm(massOfOne ** 2 * tieCorrected(events[t], atRisk[t]), 1 + slope * total, slope);
    addTerm(massOfOne ** 2 * tieCorrected(competing, atRisk[t]), slope * total, slope);
    incidence[t] = Math.min(1, total);
    variance[t] = Math.max(0, constant - 2 * linear * total + quadratic * total * total);
  }
  return { time, atRisk, events, incidence, variance };
}

/** The variance of a count of tied events, drawn without replacement from those at risk. */
export function tieCorrected(events: number, atRisk: number): number {
  return events > 1 ? events * (1 - (events - 1) / (atRisk - 1)) : events;
}

/** A point for each time with an event of the cause, and one for the end of follow-up. */
export function incidenceSteps(curve: IncidenceCurve, z: number): IncidencePoint[] {
  const steps: IncidencePoint[] = [];
  curve.time.forEach((time, t) => {
    const isStep = curve.events[t] > 0 || t === curve.time.length - 1;
    if (isStep) steps.push({ time, atRisk: curve.atRisk[t], ...interval(curve.incidence[t], curve.variance[t], z) });
  });
  return steps;
}

/** Past the end of the group's follow-up the incidence is unknown, as in cmprsk. */
export function incidenceAt(curve: IncidenceCurve, times: number[], z: number): IncidencePoint[] {
  const tolerance = roundingTolerance(curve.time);
  return times.map((time) => {
    const atRisk = curve.atRisk[countUpTo(curve.time, time - tolerance)] ?? 0;
    const t = countUpTo(curve.time, time + tolerance) - 1;
    if (atRisk === 0) return { time, atRisk, ...interval(Number.NaN, Number.NaN, z) };
    return { time, atRisk, ...interval(curve.incidence[t] ?? 0, curve.variance[t] ?? 0, z) };
  });
}

/** On the log(−log) scale, which keeps it between 0 and 1. That scale has no room for an estimate of 1. */
function interval(estimate: number, variance: number, z: number): Interval & { standardError: number } {
  const standardError = Math.sqrt(variance);
  if (estimate === 0) return { estimate, standardError, lower: 0, upper: 0 };
  const isOne = estimate > 1 - 1e-12;
  const power = isOne ? Number.NaN : Math.exp((-z * standardError) / (estimate * Math.log(estimate)));
  return { estimate, standardError, lower: estimate ** power, upper: estimate ** (1 / power) };
}
