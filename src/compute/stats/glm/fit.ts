import { backSolve, type Cholesky, isWellConditioned } from "../../numeric/cholesky.js";
import { addCombination, addMultiple } from "../../numeric/vector.js";
import { type Compressed, compress, toDesignScale, unitVector } from "../linear/compress.js";
import { fitLinear, type LinearFit, leastSquaresEstimates } from "../linear/fit.js";
import { type Family, type ModelData, type ModelFit, withoutZeroWeights } from "../linear/model.js";
import { aliasedColumns, nullDirections, type SequentialFit, sequentialFit } from "../linear/sequential-fit.js";
import { type Basis, orthonormalize, toDesignCoefficients } from "./basis.js";
import { EXPONENTIAL_FAMILIES, totalDeviance } from "./family.js";
import { newtonStep, stepShare, stepSize } from "./newton.js";
import { runawayDirections } from "./runaway.js";

const MAX_ITERATIONS = 100;
/** Most finite fits end sooner, and are spared the search for separation. */
const USUAL_ITERATIONS = 8;
/** The step is still taken, and the error after it is its square. The standard errors are right to about this. */
const CONVERGED_STEP = 1e-7;
/** A step that promises less than this share of the deviance, yet still moves η, is a sign of separation. */
const FLAT_DECREMENT = 1e-10;

/** The maximum-likelihood fit in any family. A binomial response is 0 or 1, and a Poisson one is not negative. */
export function fitModel(data: ModelData, family: Family): ModelFit | LinearFit {
  return family === "GAUSSIAN" ? fitLinear(data) : fitGeneralized(withoutZeroWeights(data), family);
}

/** Newton's method with step halving, from a least-squares fit that also finds the aliased columns. */
export function fitGeneralized(
  data: ModelData,
  familyName: keyof typeof EXPONENTIAL_FAMILIES,
  maxIterations: number = MAX_ITERATIONS,
): ModelFit {
  const family = EXPONENTIAL_FAMILIES[familyName];
  const problem = compress({ ...data, response: data.response.map(family.start) });
  const { width, rowCount: n } = problem;
  const start = sequentialFit(problem);
  const aliased = aliasedColumns(start.factor);
  const estimates = leastSquaresEstimates(problem, start);
  const eta = startingPredictor(problem, start, data.offset);
  // The deviance of separated data tends to 0, and then the weights give the scale.
  const smallDeviance = data.weights?.reduce((least, weight) => Math.min(least, weight)) ?? 1;
  let newton = newtonStep(data, family, eta, {
    basis: startingBasis(problem, start.factor),
    residuals: new Float64Array(n),
    change: new Float64Array(n),
    workingWeights: new Float64Array(n),
  });
  let converged = false;
  let runaway: Float64Array[] = [];
  for (let iteration = 1; ; iteration++) {
    converged = stepSize(eta, newton.change) < CONVERGED_STEP;
    const isFlat = (): boolean =>
      newton.decrement < FLAT_DECREMENT * (totalDeviance(family, data, eta) + smallDeviance);
    if (converged || (iteration > USUAL_ITERATIONS && isFlat()))
      runaway = runawayDirections(data, family, newton, aliased);
    if (runaway.length > 0 || (iteration >= maxIterations && !converged)) break;
    const share = converged ? 1 : stepShare(data, family, eta, newton);
    if (share === 0) break;
    addMultiple(eta, share, newton.change);
    addMultiple(estimates, share, toDesignCoefficients(newton.basis, newton.step, width));
    if (converged) break;
    newton = newtonStep(data, family, eta, newton);
  }
  const { basis, factor } = newton;
  return {
    family: familyName,
    n,
    rank: start.factor.rank,
    deviance: totalDeviance(family, data, eta),
    dispersion: 1,
    estimates,
    covarianceRoot: basis.columns.map((_, k) =>
      toDesignCoefficients(basis, backSolve(factor, unitVector(factor.size, k)), width),
    ),
    aliased,
    aliasDirections: nullDirections(problem, start.factor),
    runawayDirections: runaway,
    converged: runaway.length > 0 || (converged && factor.rank === factor.size),
  };
}

/** Summed on the standardized columns, where a covariate's origin costs no digits. */
function startingPredictor(
  problem: Compressed,
  { factor, effects }: SequentialFit,
  offset?: Float64Array,
): Float64Array {
  const eta = new Float64Array(problem.rowCount).fill(problem.centres[problem.width]);
  addCombination(eta, problem.columns.slice(0, problem.width), backSolve(factor, effects));
  if (offset) addMultiple(eta, 1, offset);
  return eta;
}

function startingBasis(problem: Compressed, factor: Cholesky): Basis {
  const columns = problem.columns.slice(0, problem.width);
  const directions = columns.map((_, j) => toDesignScale(problem, unitVector(problem.width, j)));
  if (isWellConditioned(factor)) return { columns, directions };
  const orthonormal = orthonormalize({ columns, directions }, factor);
  const isKept = (_: Float64Array, j: number): boolean => !factor.dependent[j];
  return { columns: orthonormal.columns.filter(isKept), directions: orthonormal.directions.filter(isKept) };
}
