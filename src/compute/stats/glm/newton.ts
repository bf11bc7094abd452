import { type Cholesky, cholesky, choleskySolve, isWellConditioned } from "../../numeric/cholesky.js";
import { crossProduct } from "../../numeric/cross-product.js";
import { addCombination, dot } from "../../numeric/vector.js";
import type { ModelData } from "../linear/model.js";
import { type Basis, orthonormalize } from "./basis.js";
import { type ExponentialFamily, totalDeviance } from "./family.js";

/** Keeps the information of a direction that has run far away above the rounding of the others. */
const SMALLEST_VARIANCE = 1e-24;
const MAX_HALVINGS = 120;

/** One Newton step, and the arrays that each step overwrites. */
export interface NewtonStep {
  basis: Basis;
  /** Of the information matrix, on the basis. */
  factor: Cholesky;
  /** On the basis. */
  step: Float64Array;
  /** The fall in deviance that the step promises. */
  decrement: number;
  /** y − μ before the step. */
  residuals: Float64Array;
  /** The step in η. */
  change: Float64Array;
  workingWeights: Float64Array;
}

/** The cost is one weighted cross-product, and a second if the working weights have made the basis collinear. */
export function newtonStep(
  data: ModelData,
  family: ExponentialFamily,
  eta: Float64Array,
  previous: Pick<NewtonStep, "basis" | "residuals" | "change" | "workingWeights">,
): NewtonStep {
  const { residuals, change, workingWeights } = previous;
  let { basis } = previous;
  family.moments(data.response, eta, residuals, workingWeights);
  const weightedResiduals = change;
  applyWeights(data.weights, residuals, weightedResiduals, workingWeights);
  const factorInformation = (): Cholesky => cholesky(crossProduct(basis.columns, workingWeights), basis.columns.length);
  let factor = factorInformation();
  if (!isWellConditioned(factor)) {
    basis = orthonormalize(basis, factor);
    factor = factorInformation();
  }
  const score = Float64Array.from(basis.columns, (column) => dot(column, weightedResiduals));
  const step = choleskySolve(factor, score);
  addCombination(change.fill(0), basis.columns, step);
  return { basis, factor, step, decrement: dot(score, step), residuals, change, workingWeights };
}

/** The largest change in any η, relative to 1 + |η|. */
export function stepSize(eta: Float64Array, change: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < eta.length; i++) {
    const size = Math.abs(change[i]);
    if (!(size <= largest)) largest = Math.max(largest, size / (1 + Math.abs(eta[i])));
  }
  return largest;
}

/** The share of the step, found by halving, that does not raise the deviance; 0 if there is none. */
export function stepShare(data: ModelData, family: ExponentialFamily, eta: Float64Array, newton: NewtonStep): number {
  const { change } = newton;
  if (isSureToDescend(newton)) return 1;
  const deviance = totalDeviance(family, data, eta);
  const trial = new Float64Array(eta.length);
  for (let halvings = 0, share = 1; halvings < MAX_HALVINGS; halvings++, share /= 2) {
    for (let i = 0; i < eta.length; i++) trial[i] = eta[i] + share * change[i];
    if (totalDeviance(family, data, trial) <= deviance * (1 + 1e-12)) return share;
  }
  return 0;
}

/**
 * Spares the logarithms of the deviance. In both families a move of d in η multiplies the variance by at most e^|d|,
 * so the deviance changes by at most 2 Σ w (e^|d| − 1 − |d|) − 2 · decrement; the polynomial is above that to |d| = 4.
 */
function isSureToDescend({ change, workingWeights, decrement }: NewtonStep): boolean {
  let bound = 0;
  for (let i = 0; i < change.length; i++) {
    const size = Math.abs(change[i]);
    if (!(size <= 4)) return false;
    bound += workingWeights[i] * size * size * (1 / 2 + size * (1 / 6 + size / 8));
  }
  return bound <= decrement;
}

function applyWeights(
  weights: Float64Array | undefined,
  residuals: Float64Array,
  weightedResiduals: Float64Array,
  variances: Float64Array,
): void {
  for (let i = 0; i < residuals.length; i++) {
    const weight = weights === undefined ? 1 : weights[i];
    weightedResiduals[i] = weight * residuals[i];
    variances[i] = weight * Math.max(variances[i], SMALLEST_VARIANCE);
  }
}
