import { type Column, isCoded, MISSING_CODE, takeRows } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import type { Warning } from "../compute/warning.js";
import { evaluateIn, scopeOf } from "./evaluate.js";
import { INDETERMINATE, MISSING_IN_DATA, UNDEFINED } from "./faults.js";
import type { Frame } from "./frame.js";
import { printBriefly } from "./print.js";
import { countOfRows } from "./refuse.js";
import type { Expression } from "./syntax.js";
import { expandToRows } from "./value.js";

export interface CompleteRows {
  /** One for each expression, holding just the complete rows. */
  columns: Column[];
  /** Which rows of the frame those are. */
  rows: Int32Array;
  excluded: number;
  warnings: Warning[];
}

const COMPLETE = 255;

/**
 * Evaluates on all rows, so that `mean()` means what it does in R, and then drops each row that lacks a value.
 * An infinity or a division by zero is refused, unless its row is dropped anyway.
 */
export function completeRows(expressions: Expression[], frame: Frame): CompleteRows {
  if (frame.size === 0) throw new Refusal("NO_ROWS", "The cohort has no rows.");
  const scope = { ...scopeOf(frame), tracesFaults: true };
  const stateOfRow = new Uint8Array(frame.size).fill(COMPLETE);
  const evaluated = expressions.map((expression) => {
    const value = evaluateIn(scope, expression);
    const column = expandToRows(value, frame.size);
    const faults = value.perRow || !value.faults ? value.faults : new Uint8Array(frame.size).fill(value.faults[0]);
    return { expression, column, faults, ...markRows(column, faults, stateOfRow) };
  });

  const warnings: Warning[] = [];
  for (const { expression, faults, infiniteRows } of evaluated) {
    const rowsWith = (fault: number): number[] => (faults ? rowsInBoth(faults, stateOfRow, fault) : []);
    const refused = [...infiniteRows.filter((row) => stateOfRow[row] >= INDETERMINATE), ...rowsWith(INDETERMINATE)];
    if (refused.length > 0) throw notFinite(expression, refused);
    const { length } = rowsWith(UNDEFINED);
    if (length === 0) continue;
    const message = `${printBriefly(expression)} is undefined in ${countOfRows(length)}, left out as missing.`;
    warnings.push({ code: "UNDEFINED_VALUES", message });
  }

  const rows = rowsThatAreComplete(stateOfRow);
  if (rows.length === 0) {
    const lacking = evaluated.filter(({ missing }) => missing > 0).sort((a, b) => b.missing - a.missing);
    const counts = lacking
      .slice(0, 5)
      .map(({ expression, missing }) => `${printBriefly(expression)} is missing in ${missing}`);
    throw new Refusal("NO_ROWS", `No row is complete: of ${countOfRows(frame.size)}, ${counts.join("; ")}.`);
  }
  const columns = evaluated.map(({ column }) => (rows.length === frame.size ? column : takeRows(column, rows)));
  return { columns, rows, excluded: frame.size - rows.length, warnings };
}

/** Lowers the state of each row that the column lacks to the cause of that. */
function markRows(
  column: Column,
  faults: Uint8Array | undefined,
  stateOfRow: Uint8Array,
): { missing: number; infiniteRows: number[] } {
  const infiniteRows: number[] = [];
  let missing = 0;
  const markMissing = (row: number): void => {
    stateOfRow[row] = Math.min(stateOfRow[row], faults ? faults[row] : MISSING_IN_DATA);
    missing++;
  };
  if (isCoded(column)) {
    const { codes } = column;
    for (let row = 0; row < codes.length; row++) if (codes[row] === MISSING_CODE) markMissing(row);
  } else {
    const { values } = column;
    for (let row = 0; row < values.length; row++) {
      if (Number.isFinite(values[row])) continue;
      if (Number.isNaN(values[row])) markMissing(row);
      else infiniteRows.push(row);
    }
  }
  return { missing, infiniteRows };
}

function rowsInBoth(faults: Uint8Array, stateOfRow: Uint8Array, fault: number): number[] {
  const rows: number[] = [];
  for (let row = 0; row < faults.length; row++) if (faults[row] === fault && stateOfRow[row] === fault) rows.push(row);
  return rows;
}

function rowsThatAreComplete(stateOfRow: Uint8Array): Int32Array {
  const rows = new Int32Array(stateOfRow.length);
  let count = 0;
  for (let row = 0; row < stateOfRow.length; row++) if (stateOfRow[row] === COMPLETE) rows[count++] = row;
  return count === rows.length ? rows : rows.slice(0, count);
}

function notFinite(expression: Expression, rows: number[]): Refusal {
  const message =
    `${printBriefly(expression)} is not finite in ${countOfRows(rows.length)}, as after log(0) or a division by zero. ` +
    "Filter such rows out, or give them a value with ifelse().";
  return new Refusal("BAD_VALUE", message, { position: expression.position, rows: rows.sort((a, b) => a - b) });
}
