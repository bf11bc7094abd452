import { backSolve } from "../../numeric/cholesky.js";
import { fUpperTail } from "../../numeric/distributions.js";
import { dot } from "../../numeric/vector.js";
import type { FTest } from "../estimates.js";
import { type Compressed, compress, toDesignScale, unitVector } from "./compress.js";
import { type ModelData, type ModelFit, withoutZeroWeights } from "./model.js";
import { aliasedColumns, nullDirections, type SequentialFit, sequentialFit } from "./sequential-fit.js";

export interface LinearFit extends ModelFit {
  rSquared: number;
  adjustedRSquared: number;
  /** Against the model with just the intercept and the offset, or whichever of them there is. */
  f: FTest;
}

/** Weighted least squares. Without an intercept, R² and F are taken about 0, as in R. */
export function fitLinear(data: ModelData): LinearFit {
  const problem = compress(withoutZeroWeights(data));
  const fit = sequentialFit(problem);
  const { factor, effects } = fit;
  const { rowCount: n, width } = problem;
  const dfResidual = n - factor.rank;
  const deviance = residualSumOfSquares(problem, fit);
  const dispersion = deviance > 0 ? deviance / dfResidual : Number.NaN;
  const dfIntercept = Number(data.intercept);
  const df = factor.rank - dfIntercept;
  const explained = dot(effects.subarray(dfIntercept), effects.subarray(dfIntercept));
  const total = explained + deviance;
  return {
    family: "GAUSSIAN",
    n,
    rank: factor.rank,
    deviance,
    dispersion,
    estimates: leastSquaresEstimates(problem, fit),
    covarianceRoot: factor.dependent.flatMap((isAliased, j) =>
      isAliased ? [] : [toDesignScale(problem, backSolve(factor, unitVector(width, j)))],
    ),
    aliased: aliasedColumns(factor),
    aliasDirections: nullDirections(problem, factor),
    runawayDirections: [],
    converged: true,
    rSquared: explained / total,
    adjustedRSquared: 1 - deviance / dfResidual / (total / (n - dfIntercept)),
    f: fTest(explained, df, deviance, dfResidual),
  };
}

export function leastSquaresEstimates(problem: Compressed, { factor, effects }: SequentialFit): Float64Array {
  const estimates = toDesignScale(problem, backSolve(factor, effects));
  if (problem.intercept) estimates[0] += problem.centres[problem.width];
  return estimates;
}

/** Exactly 0 if the residuals are no more than rounding, so that no test is made against that noise. */
export function residualSumOfSquares(problem: Compressed, fit: SequentialFit): number {
  const { triangle, centres, scales, width } = problem;
  const norm = Math.sqrt(dot(triangle[width], triangle[width]));
  const rounding = norm * (1e-12 * scales[width] + 1e-15 * Math.abs(centres[width]));
  return fit.factor.rank < problem.rowCount && fit.residualSumOfSquares > rounding ** 2 ? fit.residualSumOfSquares : 0;
}

/** Undefined if either side has no degrees of freedom, or if nothing is left unexplained. */
export function fTest(sumOfSquares: number, df: number, residualSquares: number, dfResidual: number): FTest {
  const isDefined = df > 0 && dfResidual > 0 && residualSquares > 0;
  const statistic = isDefined ? sumOfSquares / df / (residualSquares / dfResidual) : Number.NaN;
  return { statistic, df, dfResidual, p: fUpperTail(statistic, df, dfResidual) };
}

/** What the larger of two nested fits explains beyond the smaller. */
export function extraSumOfSquares(larger: SequentialFit, smaller: SequentialFit): { sumOfSquares: number; df: number } {
  const df = larger.factor.rank - smaller.factor.rank;
  return { df, sumOfSquares: df > 0 ? Math.max(0, smaller.residualSumOfSquares - larger.residualSumOfSquares) : 0 };
}
