import { type Cholesky, cholesky, choleskyInverse, choleskySolve } from "../../numeric/cholesky.js";
import { sum } from "../../numeric/moments.js";
import { addCombination, addMultiple, dot } from "../../numeric/vector.js";
import { type Derivatives, derivatives } from "./derivatives.js";
import { type Hazards, hazardsAt } from "./hazards.js";
import type { CoxProblem } from "./problem.js";

const MAX_ITERATIONS = 100;
const MAX_HALVINGS = 40;
/** A step of this many standard errors is still taken, and the error after it is its square. */
const SETTLED_STEP = 1e-6;
/** Log hazard ratios that move by less leave the information right to about as much. */
const NEGLIGIBLE_CHANGE = 1e-7;
/** A first step may change no log hazard ratio by more; later ones may double the largest. */
const FIRST_STRIDE = 10;
/** A coefficient that runs away loses its information: its variance grows e-fold with each step. */
const COLLAPSED_VARIANCE = 1e7;
/** A step that promises less than this for each event leaves the likelihood flat. */
const FLAT_GAIN = 1e-8;
/** Near a finite maximum, this many steps on a flat likelihood shrink to nothing. */
const FLAT_STEPS = 3;
/** On the way to infinity, each step changes some log hazard ratio by 1 or more. */
const STILL_MOVING = 0.01;

export interface Maximum {
  beta: Float64Array;
  logLikelihood: number;
  /** The information there. */
  factor: Cholesky;
  /** For each coefficient, whether the likelihood has no finite maximum in it. */
  infinite: boolean[];
  converged: boolean;
}

interface Position {
  predictor: Float64Array;
  hazards: Hazards;
}

/**
 * Newton's method with step halving from β = 0, where the information must have full rank.
 *
 * An estimate is infinite if its information has collapsed while the likelihood, though flat, still draws the search
 * on by whole steps. Neither its size nor its column's unit enters that judgement.
 */
export function maximize(
  problem: CoxProblem,
  origin: Pick<Derivatives, "score" | "information"> & { hazards: Hazards },
  maxIterations: number = MAX_ITERATIONS,
): Maximum {
  const size = problem.columns.length;
  const totalWeight = sum(problem.eventWeight);
  const meanWeight = totalWeight / problem.sets.events.reduce((total, events) => total + events, 0);
  const firstVariances = variances(cholesky(origin.information, size, 0));
  const beta = new Float64Array(size);
  let position: Position = { predictor: problem.offset, hazards: origin.hazards };
  let { score, information } = origin;
  let [wasSettled, flatSteps] = [false, 0];
  for (let iteration = 1; ; iteration++) {
    const { factor, isSingular } = factorWithRidge(information, origin.information, size);
    const step = choleskySolve(factor, score);
    const change = new Float64Array(problem.offset.length);
    addCombination(change, problem.columns, step);
    const stride = range(change);

    const variance = variances(factor);
    const collapsed = variance.map((value, j) => !(value < COLLAPSED_VARIANCE * firstVariances[j]));
    const isSettled = variance.every(
      (value, j) => collapsed[j] || step[j] ** 2 < SETTLED_STEP ** 2 * Math.min(value, firstVariances[j]) * meanWeight,
    );
    flatSteps = isSettled && dot(score, step) < FLAT_GAIN * totalWeight ? flatSteps + 1 : 0;
    const converged = collapsed.includes(true)
      ? flatSteps >= FLAT_STEPS
      : isSettled && (wasSettled || stride < NEGLIGIBLE_CHANGE);
    wasSettled = isSettled;

    const next = converged || iteration >= maxIterations ? undefined : climb(problem, position, change, stride);
    if (!next) {
      const runsAway = isSingular || stride > STILL_MOVING || !converged;
      const infinite = collapsed.map((has) => has && runsAway);
      if (converged && !infinite.includes(true)) addMultiple(beta, 1, step);
      const { logLikelihood } = position.hazards;
      return { beta, logLikelihood, factor, infinite, converged: converged || infinite.includes(true) };
    }
    addMultiple(beta, next.share, step);
    position = next;
    ({ score, information } = derivatives(problem, next.hazards));
  }
}

/** Moves by the largest share of the step, halved as often as needed, that does not lower the likelihood. */
function climb(
  problem: CoxProblem,
  from: Position,
  change: Float64Array,
  stride: number,
): (Position & { share: number }) | undefined {
  const { logLikelihood } = from.hazards;
  const rounding = 1e-12 * Math.abs(logLikelihood);
  let share = stride <= FIRST_STRIDE ? 1 : Math.min(1, Math.max(FIRST_STRIDE, range(from.predictor)) / stride);
  for (let halving = 0; halving < MAX_HALVINGS; halving++, share /= 2) {
    const predictor = from.predictor.slice();
    addMultiple(predictor, share, change);
    const hazards = hazardsAt(problem, predictor);
    if (hazards.logLikelihood >= logLikelihood - rounding) return { predictor, hazards, share };
  }
  return undefined;
}

/** Where the information has sunk into rounding, a trace of the first stands in, so the other coefficients go on. */
function factorWithRidge(
  information: Float64Array,
  first: Float64Array,
  size: number,
): { factor: Cholesky; isSingular: boolean } {
  let factor = cholesky(information, size, 1e-14);
  const isSingular = factor.rank < size;
  for (let ridge = 1e-12; factor.rank < size && ridge < 10; ridge *= 10) {
    const raised = information.slice();
    addMultiple(raised, ridge, first);
    factor = cholesky(raised, size, 1e-14);
  }
  return { factor, isSingular };
}

function variances(factor: Cholesky): number[] {
  const inverse = choleskyInverse(factor);
  return factor.dependent.map((isLost, j) => (isLost ? Number.POSITIVE_INFINITY : inverse[j * factor.size + j]));
}

function range(values: Float64Array): number {
  let [least, greatest] = [values[0], values[0]];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return greatest - least;
}
