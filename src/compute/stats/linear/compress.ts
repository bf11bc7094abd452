import { triangularFactor } from "../../numeric/householder.js";
import { type Standardized, standardize } from "../../numeric/standardize.js";
import { addMultiple } from "../../numeric/vector.js";
import type { ModelData } from "./model.js";

/**
 * A least-squares problem after the one pass over its rows. The design's columns and then the response, less any
 * offset, are standardized; `triangle` stands in for them in the fit of the model and of every smaller one.
 */
export interface Compressed extends Standardized {
  triangle: Float64Array[];
  intercept: boolean;
  /** The number of columns in the design, and so the position of the response. */
  width: number;
  rowCount: number;
}

export function compress({ columns, intercept, response, weights, offset }: ModelData): Compressed {
  const target = offset ? response.slice() : response;
  if (offset) addMultiple(target, -1, offset);
  const ones = intercept ? [columns[0]] : [];
  const rest = standardize([...columns.slice(ones.length), target], { centre: intercept, weights });
  const standardized = [...ones, ...rest.columns];
  return {
    columns: standardized,
    centres: Float64Array.of(...ones.map(() => 0), ...rest.centres),
    scales: Float64Array.of(...ones.map(() => 1), ...rest.scales),
    triangle: triangularFactor(standardized, weights),
    intercept,
    width: columns.length,
    rowCount: response.length,
  };
}

/** The coefficients on the design's own columns that give the same combination as these on the standardized ones. */
export function toDesignScale({ centres, scales, intercept }: Compressed, standardized: Float64Array): Float64Array {
  const coefficients = standardized.map((value, j) => value / scales[j]);
  if (intercept) for (let j = 1; j < coefficients.length; j++) coefficients[0] -= centres[j] * coefficients[j];
  return coefficients;
}

export function unitVector(size: number, position: number): Float64Array {
  const unit = new Float64Array(size);
  unit[position] = 1;
  return unit;
}
