import { addCombination, dot } from "../../numeric/vector.js";
import type { ModelData, ModelFit } from "./model.js";

/** X β, plus the offset. */
export function linearPredictor(
  { columns, offset }: Pick<ModelData, "columns" | "offset">,
  estimates: Float64Array,
  rowCount: number,
): Float64Array {
  const predictor = offset ? offset.slice() : new Float64Array(rowCount);
  addCombination(predictor, columns, estimates);
  return predictor;
}

/** The standard error of xᵀβ; NaN if it runs away. */
export function standardErrorOf(fit: ModelFit, x: Float64Array): number {
  if (movesAlong(x, fit.runawayDirections)) return Number.NaN;
  return Math.sqrt(fit.dispersion * fit.covarianceRoot.reduce((total, root) => total + dot(root, x) ** 2, 0));
}

/** Whether xᵀβ changes when β moves in any of the directions. */
export function movesAlong(x: Float64Array, directions: Float64Array[]): boolean {
  return directions.some((direction) => {
    const magnitude = direction.reduce((total, value, j) => total + Math.abs(value * x[j]), 0);
    return Math.abs(dot(direction, x)) > 1e-9 * magnitude;
  });
}
