import { standardize, weightedMoments } from "../../numeric/standardize.js";
import type { FollowUp, Grouping } from "../survival/follow-up.js";
import { type RiskSets, riskSets } from "../survival/risk-sets.js";
import { addByKey } from "./risk-sums.js";
import { planSweeps, type Sweeps } from "./sweeps.js";

export type Ties = "EFRON" | "BRESLOW";

export interface CoxData {
  followUp: FollowUp;
  /** The design matrix, without an intercept. */
  columns: Float64Array[];
  ties: Ties;
  strata?: Grouping;
  /** Positive case weights. */
  weights?: Float64Array;
  offset?: Float64Array;
  /** With clusters the variance is the robust one. */
  clusters?: Grouping;
}

/** All that stays the same from one iteration to the next. */
export interface CoxProblem {
  /** Centred and scaled. */
  columns: Float64Array[];
  centres: Float64Array;
  scales: Float64Array;
  weights?: Float64Array;
  /** Less its mean; zeros if the model has none. */
  offset: Float64Array;
  meanOffset: number;
  sets: RiskSets;
  sweeps: Sweeps;
  /** Each row's weight if it ends in an event, else 0. */
  observed: Float64Array;
  /** The same, summed for each risk set. */
  eventWeight: Float64Array;
  /** The events that Efron's method treats as tied, and their risk sets. Breslow's has none. */
  tied: { rows: Int32Array; sets: Int32Array };
}

export function coxProblem({ followUp, columns, ties, strata, weights, offset }: CoxData): CoxProblem {
  const { event } = followUp;
  const sets = riskSets(followUp, strata);
  const observed = weights ? weights.map((weight, row) => weight * event[row]) : event;
  const weightByExit = new Float64Array(sets.count + 1);
  addByKey(weightByExit, sets.exit, observed);
  const meanOffset = offset ? weightedMoments(offset, weights).mean : 0;
  return {
    ...standardize(columns, { weights }),
    weights,
    offset: offset ? offset.map((value) => value - meanOffset) : new Float64Array(event.length),
    meanOffset,
    sets,
    sweeps: planSweeps(sets),
    observed,
    eventWeight: weightByExit.subarray(1),
    tied: ties === "EFRON" ? tiedEvents(event, sets) : { rows: new Int32Array(), sets: new Int32Array() },
  };
}

export function keepColumns(problem: CoxProblem, kept: number[]): CoxProblem {
  return {
    ...problem,
    columns: kept.map((j) => problem.columns[j]),
    centres: Float64Array.from(kept, (j) => problem.centres[j]),
    scales: Float64Array.from(kept, (j) => problem.scales[j]),
  };
}

function tiedEvents(event: Float64Array, { exit, events }: RiskSets): CoxProblem["tied"] {
  const rows = new Int32Array(event.length);
  const sets = new Int32Array(event.length);
  let count = 0;
  for (let row = 0; row < event.length; row++) {
    if (event[row] === 0 || events[exit[row] - 1] === 1) continue;
    rows[count] = row;
    sets[count++] = exit[row] - 1;
  }
  return { rows: rows.subarray(0, count), sets: sets.subarray(0, count) };
}
