import { type CodedColumn, type Column, isCoded, takeRows } from "../../../compute/column.js";
import { Refusal } from "../../../compute/refusal.js";
import { asFactor } from "../../../language/coerce.js";
import { type CompleteRows, completeRows } from "../../../language/complete-rows.js";
import { evaluate } from "../../../language/evaluate.js";
import type { Frame } from "../../../language/frame.js";
import { printBriefly } from "../../../language/print.js";
import { countOfRows } from "../../../language/refuse.js";
import type { Expression } from "../../../language/syntax.js";
import type { AnalysisResult } from "../definition.js";

const MOST_CATEGORIES = 200;
/** In more rows than this, a value that never repeats is an identifier or a measurement. */
const MOST_UNREPEATED = 20;

export interface Pair {
  a: Expression;
  b: Expression;
}

export interface PairData {
  a: Float64Array;
  b: Float64Array;
  /** Which rows of the frame these are. */
  rows: Int32Array;
  usage: AnalysisResult;
}

type Coercion = (column: Column, expression: Expression) => Float64Array;

/** Two expressions on the rows that have both, as numbers or as conditions. */
export function completePairs(frame: Frame, { a, b }: Pair, coerce: Coercion, fewestRows = 1): PairData {
  const complete = completeRows([a, b], frame);
  const { columns, rows } = complete;
  const data = { a: coerce(columns[0], a), b: coerce(columns[1], b), rows, usage: usageOf(complete) };
  if (rows.length >= fewestRows) return data;
  const found = `${printBriefly(a)} and ${printBriefly(b)} are both known in only ${countOfRows(rows.length)}`;
  throw new Refusal("TOO_FEW_ROWS", `${found}; this analysis needs at least ${fewestRows}.`);
}

/** As `completeRows`, for what can be described even without a row. */
export function completeRowsIfAny(expressions: Expression[], frame: Frame): CompleteRows {
  try {
    return completeRows(expressions, frame);
  } catch (error) {
    if (!(error instanceof Refusal && error.code === "NO_ROWS")) throw error;
    const rows = new Int32Array(0);
    const columns = expressions.map((expression) => takeRows(evaluate(expression, frame), rows));
    return { columns, rows, excluded: frame.size, warnings: [] };
  }
}

export function usageOf({ rows, excluded, warnings }: CompleteRows): AnalysisResult {
  return { n: rows.length, excluded, warnings };
}

/** The levels that occur in a column without missing values. Refuses what can hardly be meant as a category. */
export function asCategories(column: Column, expression: Expression): CodedColumn {
  const refusal = (cause: string): Refusal => {
    const hint = column.type === "number" ? "Group its values with cut()." : "Is it an identifier?";
    return new Refusal("LIMIT_EXCEEDED", `${printBriefly(expression)} ${cause}, so it cannot be a category. ${hint}`);
  };
  // Labelling and sorting a million levels takes seconds. The slack is for numbers that differ but print alike.
  const factor = hasMoreValuesThan(column, 10 * MOST_CATEGORIES) ? null : asFactor(column);
  if (!factor || factor.levels.length > MOST_CATEGORIES)
    throw refusal(`has more than ${MOST_CATEGORIES} different values`);
  const { length } = factor.levels;
  if (length === factor.codes.length && length > MOST_UNREPEATED) {
    throw refusal(`has a different value in each of its ${length} rows`);
  }
  return factor;
}

function hasMoreValuesThan(column: Column, most: number): boolean {
  if (column.type === "logical" || (isCoded(column) && column.levels.length <= most)) return false;
  const values = isCoded(column) ? column.codes : column.values;
  const seen = new Set<number>();
  for (let row = 0; row < values.length && seen.size <= most; row++) seen.add(values[row]);
  return seen.size > most;
}
