/** Missing is NaN. A logical is 0 or 1, and a date is days since 1970-01-01. */
export interface NumericColumn {
  type: "number" | "logical" | "date";
  values: Float64Array;
}

/** Each code is a position in `levels`, or `MISSING_CODE`. Some levels may be unused. */
export interface CodedColumn {
  /** A category's levels are all it can hold, so naming another is a slip. Text is open. */
  type: "category" | "text";
  codes: Int32Array;
  levels: string[];
}

/** Columns are shared between requests and threads: never write to one that you did not make. */
export type Column = NumericColumn | CodedColumn;

export const MISSING_CODE = -1;

export function isCoded(column: Column): column is CodedColumn {
  return "codes" in column;
}

export function columnLength(column: Column): number {
  return isCoded(column) ? column.codes.length : column.values.length;
}

export function isMissingAt(column: Column, row: number): boolean {
  return isCoded(column) ? column.codes[row] === MISSING_CODE : Number.isNaN(column.values[row]);
}

export function takeRows(column: Column, rows: Int32Array): Column {
  if (isCoded(column)) return { type: column.type, levels: column.levels, codes: takeCodes(column.codes, rows) };
  return { type: column.type, values: takeValues(column.values, rows) };
}

export function takeValues(values: Float64Array, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = values[rows[i]];
  return taken;
}

export function takeCodes(codes: Int32Array, rows: Int32Array): Int32Array {
  const taken = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) taken[i] = codes[rows[i]];
  return taken;
}

/** 0, 1, …, count − 1. */
export function allRows(count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = i;
  return rows;
}

/** The order of levels that a study does not declare. JavaScript's own compares UTF-16 units, which differs. */
export function compareByCodePoint(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a[i] !== b[i]) return (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
  }
  return a.length - b.length;
}
