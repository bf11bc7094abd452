import { type Cholesky, cholesky, choleskyInverse, inverseQuadraticForm } from "../../numeric/cholesky.js";
import { addCombination, dot } from "../../numeric/vector.js";
import type { Test } from "../estimates.js";
import { chiSquareTest, quadraticFormTest, submatrix } from "../survival/chi-square-form.js";
import { type Derivatives, derivatives } from "./derivatives.js";
import { type Hazards, hazardsAt } from "./hazards.js";
import { maximize } from "./newton.js";
import { type CoxData, type CoxProblem, coxProblem, keepColumns } from "./problem.js";
import { robustCovariance } from "./robust.js";

export interface CoxFit {
  events: number;
  /** The columns that are not aliased. All that follows is about these alone. */
  kept: number[];
  /** On the standardized columns, as are the covariances. */
  beta: Float64Array;
  scales: Float64Array;
  /** The inverse of the information. */
  modelCovariance: Float64Array;
  /** The robust one if there are clusters, else the model's. */
  covariance: Float64Array;
  infinite: boolean[];
  converged: boolean;
  logLikelihood: number;
  nullLogLikelihood: number;
  likelihoodRatio: Test;
  wald: Test;
  score: Test;
}

/** A fit with its rows at hand again, for residuals, curves and diagnostics. */
export interface FittedCox {
  fit: CoxFit;
  problem: CoxProblem;
  hazards: Hazards;
}

/** Maximizes Cox's partial likelihood. There must be an event. */
export function fitCox(data: CoxData, maxIterations?: number): CoxFit {
  const whole = coxProblem(data);
  const hazards = hazardsAt(whole, whole.offset);
  const atZero = derivatives(whole, hazards);
  const kept = estimableColumns(atZero, whole.offset.length);
  const problem = keepColumns(whole, kept);
  const origin = {
    hazards,
    score: Float64Array.from(kept, (j) => atZero.score[j]),
    information: submatrix(atZero.information, kept),
  };
  const { beta, logLikelihood, factor, infinite, converged } = maximize(problem, origin, maxIterations);

  const df = kept.length;
  const modelCovariance = choleskyInverse(factor);
  const covariance = data.clusters
    ? robustCovariance(problem, hazardsOf(problem, beta), modelCovariance, data.clusters)
    : modelCovariance;
  return {
    events: problem.sets.events.reduce((total, events) => total + events, 0),
    kept,
    beta,
    scales: problem.scales,
    modelCovariance,
    covariance,
    infinite,
    converged,
    logLikelihood,
    nullLogLikelihood: hazards.logLikelihood,
    likelihoodRatio: chiSquareTest(Math.max(0, 2 * (logLikelihood - hazards.logLikelihood)), df),
    wald: data.clusters
      ? robustWaldTest({ kept, beta, covariance, infinite }, kept, data.clusters.count)
      : chiSquareTest(wald(beta, factor), df),
    score: chiSquareTest(inverseQuadraticForm(cholesky(origin.information, df, 0), origin.score), df),
  };
}

export function withRows(data: CoxData, fit: CoxFit): FittedCox {
  const problem = coxProblem({ ...data, columns: fit.kept.map((j) => data.columns[j]) });
  return { fit, problem, hazards: hazardsOf(problem, fit.beta) };
}

/** The log hazard ratio for one unit of each kept column. */
export function estimates({ beta, scales }: CoxFit): Float64Array {
  return beta.map((value, j) => value / scales[j]);
}

/**
 * The test that the coefficients of some of the design's columns are 0. The clusters' scores sum to 0, so there is
 * none unless they outnumber those. Nor is there for an infinite estimate, whose robust error is spuriously small.
 */
export function robustWaldTest(
  { kept, beta, covariance, infinite }: Pick<CoxFit, "kept" | "beta" | "covariance" | "infinite">,
  columns: number[],
  clusterCount: number,
): Test {
  const tested = [...kept.keys()].filter((j) => columns.includes(kept[j]));
  const { statistic, df } = quadraticFormTest(
    tested.map((j) => beta[j]),
    submatrix(covariance, tested),
  );
  const isDefined = df === tested.length && clusterCount > df && !tested.some((j) => infinite[j]);
  return chiSquareTest(isDefined ? statistic : Number.NaN, tested.length);
}

function hazardsOf(problem: CoxProblem, beta: Float64Array): Hazards {
  const predictor = problem.offset.slice();
  addCombination(predictor, problem.columns, beta);
  return hazardsAt(problem, predictor);
}

/**
 * A column is aliased if, within the risk sets, the earlier ones leave it no variance beyond rounding. That takes in
 * one that is constant in each stratum, or the same for all who are at risk at a time.
 */
function estimableColumns({ information, secondMoments }: Derivatives, rowCount: number): number[] {
  const size = secondMoments.length;
  const rounding = Math.max(1e-12, 1e-16 * rowCount);
  const lowered = information.slice();
  for (let j = 0; j < size; j++) lowered[j * size + j] -= rounding * secondMoments[j];
  return cholesky(lowered, size, 0).dependent.flatMap((isAliased, j) => (isAliased ? [] : [j]));
}

/** βᵀ L Lᵀ β. */
function wald(beta: Float64Array, { size, lower }: Cholesky): number {
  const rotated = beta.map((_, k) => beta.reduce((total, value, j) => total + value * lower[j * size + k], 0));
  return dot(rotated, rotated);
}
