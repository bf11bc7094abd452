import type { Test } from "../estimates.js";
import { bucketRows } from "./buckets.js";
import { chiSquareTest, quadraticFormTest, submatrix } from "./chi-square-form.js";
import { tieCorrected } from "./cumulative-incidence.js";
import type { FollowUp, Grouping } from "./follow-up.js";

/** The groups at one event time, in the notation of Gray (1988). */
interface Moment {
  atRisk: Float64Array;
  events: Float64Array;
  competing: Float64Array;
  /** S(t−) and S(t), free of every cause. */
  survivalBefore: Float64Array;
  survival: Float64Array;
  /** F(t−), of the cause. */
  incidenceBefore: Float64Array;
  /** h = atRisk / S(t−): the group's size, less what censoring has taken. */
  uncensored: Float64Array;
  totalUncensored: number;
  totalEvents: number;
  /** The step of F⁰, the incidence that the groups share under the null hypothesis, and 1 − F⁰(t). */
  pooledStep: number;
  pooledFree: number;
}

/**
 * Gray's test that the groups have the same cumulative incidence of one cause. `followUp.event` marks events of any
 * cause, and `ofCause` those of this one.
 */
export function grayTest(followUp: FollowUp, ofCause: Float64Array, groups: Grouping): Test {
  const size = groups.count;
  const score = new Float64Array(size);
  // c(τ) − c(t), by rows. The first pass sums it, and the second takes it down to 0 again.
  const remaining = new Float64Array(size * size);
  forEachMoment(followUp, ofCause, groups, (moment) => {
    addScore(moment, score);
    addCompensator(moment, 1, remaining);
  });
  const covariance = new Float64Array(size * size);
  forEachMoment(followUp, ofCause, groups, (moment) => {
    addCompensator(moment, -1, remaining);
    addCovariance(moment, remaining, covariance);
  });
  // The scores sum to 0, so the last adds nothing.
  const free = [...score.keys()].slice(0, -1);
  const test = quadraticFormTest(score.subarray(0, -1), submatrix(covariance, free));
  return test.df === free.length ? test : chiSquareTest(Number.NaN, free.length);
}

/** Observed events less those expected from the groups' shares of the subdistribution's risk set. */
function addScore({ events, totalEvents, uncensored, incidenceBefore }: Moment, score: Float64Array): void {
  if (totalEvents === 0) return;
  let total = 0;
  for (let k = 0; k < score.length; k++) total += uncensored[k] * (1 - incidenceBefore[k]);
  for (let k = 0; k < score.length; k++) {
    score[k] += events[k] - (totalEvents * uncensored[k] * (1 - incidenceBefore[k])) / total;
  }
}

/** Gray's dₖᵣ(t). */
function contrast({ uncensored, totalUncensored }: Moment, k: number, r: number): number {
  return uncensored[k] * (Number(k === r) - uncensored[r] / totalUncensored);
}

function addCompensator(moment: Moment, sign: number, sums: Float64Array): void {
  if (moment.totalEvents === 0) return;
  const size = moment.atRisk.length;
  const hazard = moment.pooledStep / (moment.pooledFree + moment.pooledStep);
  for (let k = 0; k < size; k++) {
    for (let r = 0; r < size; r++) {
      const entry = contrast(moment, k, r);
      if (entry !== 0) sums[r * size + k] += sign * entry * hazard;
    }
  }
}

/** Gray's equation 2.10, with each group's two terms corrected for ties. */
function addCovariance(moment: Moment, remaining: Float64Array, covariance: Float64Array): void {
  const { atRisk, survival, survivalBefore, uncensored, totalEvents } = moment;
  const size = atRisk.length;
  const addOuter = (weight: number, entry: (k: number) => number): void => {
    for (let k = 0; k < size; k++) {
      const scaled = weight * entry(k);
      for (let j = 0; j <= k; j++) covariance[k * size + j] += scaled * entry(j);
    }
  };
  for (let r = 0; r < size; r++) {
    if (atRisk[r] === 0) continue;
    const freeRatio = survival[r] > 0 ? moment.pooledFree / survival[r] : 0;
    if (totalEvents > 0) {
      const events = tieCorrected(totalEvents, survivalBefore[r] * moment.totalUncensored);
      const weight = events / (moment.totalUncensored * uncensored[r]);
      addOuter(weight, (k) => contrast(moment, k, r) + (1 - freeRatio) * remaining[r * size + k]);
    }
    if (moment.competing[r] > 0) {
      const weight = tieCorrected(moment.competing[r], atRisk[r]) / uncensored[r] ** 2;
      addOuter(weight, (k) => freeRatio * remaining[r * size + k]);
    }
  }
}

/** Visits the event times in order. The visitor is given the same object each time. */
function forEachMoment(
  { times, stop, event }: FollowUp,
  ofCause: Float64Array,
  { codes, count }: Grouping,
  visit: (moment: Moment) => void,
): void {
  const perGroup = (value = 0): Float64Array => new Float64Array(count).fill(value);
  const moment: Moment = {
    atRisk: perGroup(),
    events: perGroup(),
    competing: perGroup(),
    survivalBefore: perGroup(1),
    survival: perGroup(1),
    incidenceBefore: perGroup(),
    uncensored: perGroup(),
    totalUncensored: 0,
    totalEvents: 0,
    pooledStep: 0,
    pooledFree: 1,
  };
  const { atRisk, events, competing, survivalBefore, survival, incidenceBefore, uncensored } = moment;
  for (const code of codes) atRisk[code]++;
  const { rows, starts } = bucketRows(stop, times.length);
  for (let t = 0; t < times.length; t++) {
    let anyEvents = 0;
    for (let i = starts[t]; i < starts[t + 1]; i++) {
      anyEvents += event[rows[i]];
      (ofCause[rows[i]] ? events : competing)[codes[rows[i]]] += event[rows[i]];
    }
    if (anyEvents > 0) {
      moment.totalUncensored = moment.totalEvents = 0;
      for (let k = 0; k < count; k++) {
        uncensored[k] = atRisk[k] > 0 ? atRisk[k] / survivalBefore[k] : 0;
        if (atRisk[k] > 0) survival[k] *= 1 - (events[k] + competing[k]) / atRisk[k];
        moment.totalUncensored += uncensored[k];
        moment.totalEvents += events[k];
      }
      moment.pooledStep = moment.totalEvents / moment.totalUncensored;
      moment.pooledFree -= moment.pooledStep;
      visit(moment);
      for (let k = 0; k < count; k++) {
        if (events[k] > 0) incidenceBefore[k] += events[k] / uncensored[k];
        survivalBefore[k] = survival[k];
        events[k] = competing[k] = 0;
      }
    }
    for (let i = starts[t]; i < starts[t + 1]; i++) atRisk[codes[rows[i]]]--;
  }
}
