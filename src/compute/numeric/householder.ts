import { cholesky, isWellConditioned } from "./cholesky.js";
import { crossProduct } from "./cross-product.js";
import { addMultiple, dot } from "./vector.js";

const BLOCK_ROWS = 512;

/**
 * The columns of an upper-triangular R with Rᵀ R = Xᵀ W X; column j has j + 1 entries. Least squares on any of
 * these short columns gives the coefficients and sums of squares of the long ones. The cross-product is several
 * times faster than reflections but squares the condition number, so it serves only where that is harmless.
 */
export function triangularFactor(columns: Float64Array[], weights?: Float64Array): Float64Array[] {
  const size = columns.length;
  const factor = cholesky(crossProduct(columns, weights), size);
  if (!isWellConditioned(factor)) return householderFactor(columns, weights);
  return columns.map((_, j) => factor.lower.slice(j * size, j * size + j + 1));
}

/** R by Householder reflections, folding in one cache-sized block of rows at a time. Weights are not negative. */
export function householderFactor(columns: Float64Array[], weights?: Float64Array): Float64Array[] {
  const triangle = columns.map((_, j) => new Float64Array(j + 1));
  const rowCount = columns[0]?.length ?? 0;
  let block: Float64Array[] = [];
  for (let from = 0; from < rowCount; from += BLOCK_ROWS) {
    const length = Math.min(BLOCK_ROWS, rowCount - from);
    if (block[0]?.length !== length + 1) block = columns.map(() => new Float64Array(length + 1));
    const roots = weights?.subarray(from, from + length).map(Math.sqrt);
    block.forEach((target, j) => {
      target.set(columns[j].subarray(from, from + length), 1);
      if (roots) for (let i = 0; i < length; i++) target[i + 1] *= roots[i];
    });
    // Entry 0 of each of the block's columns holds, in turn, each row of R.
    for (let row = 0; row < columns.length; row++) {
      for (let j = row; j < columns.length; j++) block[j][0] = triangle[j][row];
      reflect(block[row], block.slice(row + 1));
      for (let j = row; j < columns.length; j++) triangle[j][row] = block[j][0];
    }
  }
  return triangle;
}

/** Applies to `pivot` and `others`, in place, the reflection that moves all of `pivot` into its first entry. */
export function reflect(pivot: Float64Array, others: Float64Array[]): void {
  const norm = Math.sqrt(dot(pivot, pivot));
  // Repeated columns leave rounding errors of rounding errors, whose squares would underflow.
  if (norm < 1e-140) return;
  const image = pivot[0] > 0 ? -norm : norm;
  pivot[0] -= image;
  const factor = 1 / (image * pivot[0]);
  for (const other of others) addMultiple(other, factor * dot(pivot, other), pivot);
  pivot.fill(0);
  pivot[0] = image;
}
