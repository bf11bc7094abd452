import { allRows, takeValues } from "../../column.js";

export type Family = "GAUSSIAN" | "BINOMIAL" | "POISSON";

/** What a regression is fitted to. All values are finite, and no weight is negative. */
export interface ModelData {
  /** The design matrix. With an intercept, its column of ones comes first. */
  columns: Float64Array[];
  intercept: boolean;
  response: Float64Array;
  weights?: Float64Array;
  offset?: Float64Array;
}

/** A term of the formula, and the positions of its columns in the design matrix. */
export interface ModelTerm {
  label: string;
  variables: string[];
  columns: number[];
}

/** Each vector here has an entry for each column of the design. */
export interface ModelFit {
  family: Family;
  /** Rows with a positive weight. */
  n: number;
  rank: number;
  deviance: number;
  /** The residual variance of a linear model, NaN if the fit is exact; else 1. */
  dispersion: number;
  /** 0 for an aliased column. */
  estimates: Float64Array;
  /** The estimates' covariance is the dispersion times Σ v vᵀ over these. Kept so, a variance cannot cancel. */
  covarianceRoot: Float64Array[];
  /** Columns that the earlier ones determine. */
  aliased: number[];
  /** Directions in which the estimates can move without changing a fitted value. */
  aliasDirections: Float64Array[];
  /** Directions in which the likelihood has no finite maximum. */
  runawayDirections: Float64Array[];
  converged: boolean;
}

/** Whether `outer` is an interaction of `inner` with something more. */
export function containsTerm(outer: ModelTerm, inner: ModelTerm): boolean {
  return (
    outer.variables.length > inner.variables.length &&
    inner.variables.every((variable) => outer.variables.includes(variable))
  );
}

/** The positions, out of `count` columns, that belong to none of the terms. */
export function columnsWithout(count: number, terms: ModelTerm[]): number[] {
  const dropped = new Set(terms.flatMap((term) => term.columns));
  return Array.from(allRows(count)).filter((column) => !dropped.has(column));
}

export function takeModelRows(data: ModelData, rows: Int32Array): ModelData {
  return {
    columns: data.columns.map((column) => takeValues(column, rows)),
    intercept: data.intercept,
    response: takeValues(data.response, rows),
    weights: data.weights && takeValues(data.weights, rows),
    offset: data.offset && takeValues(data.offset, rows),
  };
}

/** As in R, a row of weight 0 is no observation: it does not count in the degrees of freedom. */
export function withoutZeroWeights(data: ModelData): ModelData {
  const { weights } = data;
  if (!weights?.includes(0)) return data;
  return takeModelRows(
    data,
    allRows(weights.length).filter((row) => weights[row] > 0),
  );
}
