import { dot } from "./vector.js";

/** A = L Lᵀ. Matrices here are square and stored by rows: entry (i, j) is at i · size + j. */
export interface Cholesky {
  size: number;
  /** L. The diagonal and column of a dependent variable are 0. */
  lower: Float64Array;
  /** For each variable, whether the earlier ones determine it. */
  dependent: boolean[];
  rank: number;
}

/**
 * Factors a symmetric positive semi-definite matrix, reading its lower triangle. A variable whose pivot is at most
 * `tolerance` times its diagonal entry is dependent and left out. For a cross-product that ratio is 1 − R² on the
 * earlier columns, and rounding alone makes it about 1e-15.
 */
export function cholesky(matrix: Float64Array, size: number, tolerance = 1e-12): Cholesky {
  const lower = new Float64Array(size * size);
  const dependent: boolean[] = [];
  for (let i = 0; i < size; i++) {
    let pivot = matrix[i * size + i];
    for (let j = 0; j < i; j++) {
      if (dependent[j]) continue;
      let entry = matrix[i * size + j];
      for (let k = 0; k < j; k++) entry -= lower[i * size + k] * lower[j * size + k];
      entry /= lower[j * size + j];
      lower[i * size + j] = entry;
      pivot -= entry * entry;
    }
    dependent.push(!(pivot > 0 && pivot > tolerance * matrix[i * size + i]));
    if (!dependent[i]) lower[i * size + i] = Math.sqrt(pivot);
  }
  return { size, lower, dependent, rank: dependent.filter((is) => !is).length };
}

/** x with A x = b, and 0 for each dependent variable. */
export function choleskySolve(factor: Cholesky, b: ArrayLike<number>): Float64Array {
  return backSolve(factor, forwardSolve(factor, b));
}

/** A⁻¹, with zero rows and columns for the dependent variables. */
export function choleskyInverse(factor: Cholesky): Float64Array {
  const { size } = factor;
  const inverse = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    const unit = new Float64Array(size);
    unit[j] = 1;
    inverse.set(choleskySolve(factor, unit), j * size);
  }
  return inverse;
}

/** bᵀ A⁻¹ b, as in a Wald or score test. As a sum of squares it cannot cancel. */
export function inverseQuadraticForm(factor: Cholesky, b: ArrayLike<number>): number {
  return forwardSolve(factor, b).reduce((total, value) => total + value * value, 0);
}

/** z with L z = b. */
export function forwardSolve({ size, lower, dependent }: Cholesky, b: ArrayLike<number>): Float64Array {
  const z = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    if (dependent[i]) continue;
    let rest = b[i];
    for (let k = 0; k < i; k++) rest -= lower[i * size + k] * z[k];
    z[i] = rest / lower[i * size + i];
  }
  return z;
}

/** x with Lᵀ x = z. */
export function backSolve({ size, lower, dependent }: Cholesky, z: ArrayLike<number>): Float64Array {
  const x = Float64Array.from(z);
  for (let i = size - 1; i >= 0; i--) {
    x[i] = dependent[i] ? 0 : x[i] / lower[i * size + i];
    for (let k = 0; k < i; k++) x[k] -= lower[i * size + k] * x[i];
  }
  return x;
}

/** Whether every variance inflation factor is below 10⁵, so that solving through A keeps about 11 digits. */
export function isWellConditioned(factor: Cholesky): boolean {
  const { size, lower } = factor;
  if (factor.rank < size) return false;
  const inverse = choleskyInverse(factor);
  for (let i = 0; i < size; i++) {
    const row = lower.subarray(i * size, (i + 1) * size);
    if (!(dot(row, row) * inverse[i * size + i] < 1e5)) return false;
  }
  return true;
}
