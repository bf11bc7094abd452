import { criticalValue, mapInterval, symmetricInterval } from "../coefficient.js";
import type { Interval } from "../estimates.js";
import { linearPredictor, movesAlong, standardErrorOf } from "../linear/combination.js";
import type { Family, ModelData, ModelFit } from "../linear/model.js";
import { EXPONENTIAL_FAMILIES } from "./family.js";

export interface Prediction {
  /** The mean response. */
  estimate: number;
  /** On the scale of the linear predictor. */
  standardError: number;
  confidence: Interval;
  /** For one new observation of weight 1. Linear models only. */
  prediction: Interval | null;
}

/**
 * Intervals are formed on the linear predictor and then transformed. A row that the data do not determine, such as
 * one in an empty cell, has no estimate: any number would depend on which aliased column was left out.
 */
export function predict(
  fit: ModelFit,
  rows: Pick<ModelData, "columns" | "offset">,
  rowCount: number,
  level: number,
): Prediction[] {
  const isLinear = fit.family === "GAUSSIAN";
  const critical = criticalValue(level, isLinear ? fit.n - fit.rank : Number.POSITIVE_INFINITY);
  return Array.from(linearPredictor(rows, fit.estimates, rowCount), (predictor, row) => {
    const x = Float64Array.from(rows.columns, (column) => column[row]);
    const eta = movesAlong(x, fit.aliasDirections) ? Number.NaN : predictor;
    const standardError = Number.isNaN(eta) ? Number.NaN : standardErrorOf(fit, x);
    const confidence = mapInterval(symmetricInterval(eta, critical * standardError), inverseLink(fit.family));
    const prediction = symmetricInterval(eta, critical * Math.sqrt(standardError ** 2 + fit.dispersion));
    return { estimate: confidence.estimate, standardError, confidence, prediction: isLinear ? prediction : null };
  });
}

export function inverseLink(family: Family): (eta: number) => number {
  return family === "GAUSSIAN" ? (eta) => eta : EXPONENTIAL_FAMILIES[family].mean;
}
