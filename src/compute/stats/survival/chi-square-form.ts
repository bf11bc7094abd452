import { cholesky, inverseQuadraticForm } from "../../numeric/cholesky.js";
import { chiSquareUpperTail } from "../../numeric/distributions.js";
import type { Test } from "../estimates.js";

/** Well above the rounding in a covariance matrix summed over a million rows. */
const SINGULAR = 1e-10;

/** The test of uᵀ V⁻ u, on as many degrees of freedom as V has rank. */
export function quadraticFormTest(score: ArrayLike<number>, covariance: Float64Array): Test {
  const factor = cholesky(covariance, score.length, SINGULAR);
  return chiSquareTest(inverseQuadraticForm(factor, score), factor.rank);
}

/** With no degrees of freedom there is no test. */
export function chiSquareTest(statistic: number, df: number): Test {
  if (df === 0) return { statistic: Number.NaN, df, p: Number.NaN };
  return { statistic, df, p: chiSquareUpperTail(statistic, df) };
}

/** The given rows and columns of a square matrix stored by rows. */
export function submatrix(matrix: Float64Array, kept: number[]): Float64Array {
  const size = Math.sqrt(matrix.length);
  return Float64Array.from(kept.flatMap((i) => kept.map((j) => matrix[i * size + j])));
}
