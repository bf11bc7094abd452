import type { Cholesky } from "../../numeric/cholesky.js";
import { addCombination } from "../../numeric/vector.js";

/** Well-conditioned columns that span the design: column k is X times `directions[k]`. */
export interface Basis {
  columns: Float64Array[];
  directions: Float64Array[];
}

/** The same span in columns that are orthonormal under the weights of the cross-product that `factor` came from. */
export function orthonormalize(basis: Basis, factor: Cholesky): Basis {
  return { columns: solveForward(basis.columns, factor), directions: solveForward(basis.directions, factor) };
}

/** The coefficients on the design's `width` columns that give the same combination as these on the basis. */
export function toDesignCoefficients(basis: Basis, coefficients: Float64Array, width: number): Float64Array {
  const onDesign = new Float64Array(width);
  addCombination(onDesign, basis.directions, coefficients);
  return onDesign;
}

/** V L⁻ᵀ. A vector that seems dependent keeps, unscaled, what the earlier ones leave of it. */
function solveForward(vectors: Float64Array[], { size, lower, dependent }: Cholesky): Float64Array[] {
  const solved: Float64Array[] = [];
  vectors.forEach((vector, k) => {
    const rest = vector.slice();
    const multiples = lower.subarray(k * size, k * size + k).map((entry) => -entry);
    addCombination(rest, solved, multiples);
    if (!dependent[k]) for (let i = 0; i < rest.length; i++) rest[i] /= lower[k * size + k];
    solved.push(rest);
  });
  return solved;
}
