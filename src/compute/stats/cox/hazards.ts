import { dot } from "../../numeric/vector.js";
import type { CoxProblem } from "./problem.js";
import { addByKey, RiskSums } from "./risk-sums.js";

/**
 * The partial likelihood and the baseline hazard at one linear predictor.
 *
 * Efron's method takes d tied events in d steps. Before step j a share f = j/d of each tied row has left, so the
 * denominator is D = Σ risk − f · Σ tied risk. Breslow's is one step with f = 0. The sums below run over the steps of
 * each risk set, each step weighing its share of the events' weight.
 */
export interface Hazards {
  logLikelihood: number;
  risks: RiskSums;
  /** The risk of each of the problem's tied rows. */
  tiedRisk: Float64Array;
  /** Σ 1/D: the step of the cumulative hazard. */
  hazard: Float64Array;
  /** Σ f/D: the part of that step which a tied row is spared. */
  spared: Float64Array;
  /** Σ 1/D², Σ f/D² and Σ f²/D². */
  variance: Float64Array;
  sparedVariance: Float64Array;
  twiceSparedVariance: Float64Array;
}

/** Σ risk · x over each risk set, and over its tied events. */
export interface CovariateSums {
  atRisk: Float64Array;
  tied: Float64Array;
}

export function hazardsAt(problem: CoxProblem, predictor: Float64Array): Hazards {
  const { sets, tied, eventWeight } = problem;
  const risks = new RiskSums(problem.sweeps, predictor, problem.weights);
  const riskSum = risks.overSets();
  const tiedRisk = risks.atExit(tied.rows);
  const [tiedSum, hazard, spared, variance, sparedVariance, twiceSparedVariance] = Array.from(
    { length: 6 },
    () => new Float64Array(sets.count),
  );
  addByKey(tiedSum, tied.sets, tiedRisk);

  let logLikelihood = dot(problem.observed, predictor);
  for (let set = 0; set < sets.count; set++) {
    const steps = tied.rows.length > 0 ? sets.events[set] : 1;
    const weight = eventWeight[set] / steps;
    let logDenominators = 0;
    for (let step = 0; step < steps; step++) {
      const share = step / steps;
      const denominator = riskSum[set] - share * tiedSum[set];
      const increment = weight / denominator;
      const square = increment / denominator;
      logDenominators += Math.log(denominator);
      hazard[set] += increment;
      spared[set] += share * increment;
      variance[set] += square;
      sparedVariance[set] += share * square;
      twiceSparedVariance[set] += share * share * square;
    }
    logLikelihood -= weight * logDenominators + eventWeight[set] * risks.logUnit[set];
  }
  return { logLikelihood, risks, tiedRisk, hazard, spared, variance, sparedVariance, twiceSparedVariance };
}

export function covariateSums(problem: CoxProblem, { risks, tiedRisk }: Hazards, column: Float64Array): CovariateSums {
  const { rows, sets } = problem.tied;
  const tied = new Float64Array(problem.sets.count);
  for (let i = 0; i < rows.length; i++) tied[sets[i]] += tiedRisk[i] * column[rows[i]];
  return { atRisk: risks.overSets(column), tied };
}

/** For each risk set, `whole` times the sum over those at risk, less `spared` times the sum over the tied. */
export function lessTied({ atRisk, tied }: CovariateSums, whole: Float64Array, spared: Float64Array): Float64Array {
  const difference = new Float64Array(atRisk.length);
  for (let set = 0; set < atRisk.length; set++) difference[set] = whole[set] * atRisk[set] - spared[set] * tied[set];
  return difference;
}

/** The risk-weighted mean of a covariate in each risk set, averaged over Efron's steps. */
export function riskSetMeans({ eventWeight }: CoxProblem, hazards: Hazards, sums: CovariateSums): Float64Array {
  return lessTied(sums, hazards.hazard, hazards.spared).map((total, set) => total / eventWeight[set]);
}

/** For each row, its risk times the sum of `steps` over its follow-up, less what it is spared as a tied event. */
export function accumulate(
  { tied }: CoxProblem,
  { risks, tiedRisk }: Hazards,
  steps: Float64Array,
  spared: Float64Array,
): Float64Array {
  const totals = risks.overFollowUp(steps);
  for (let i = 0; i < tied.rows.length; i++) totals[tied.rows[i]] -= tiedRisk[i] * spared[tied.sets[i]];
  return totals;
}
