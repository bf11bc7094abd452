import {
  type CodedColumn,
  type Column,
  compareByCodePoint,
  isCoded,
  MISSING_CODE,
  type NumericColumn,
} from "../compute/column.js";
import { formatDate } from "./dates.js";
import { formatNumber } from "./format-number.js";

/** The levels that occur: a category's in its own order, numbers and dates by value, and text by code point. */
export function asFactor(column: Column): CodedColumn {
  if (!isCoded(column)) return factorOfNumbers(column);
  const { codes, levels } = column;
  const occurs = new Uint8Array(levels.length);
  for (let row = 0; row < codes.length; row++) if (codes[row] !== MISSING_CODE) occurs[codes[row]] = 1;
  const used = levels.filter((_, code) => occurs[code] === 1);
  if (column.type === "text") used.sort(compareByCodePoint);
  return withLevels(column, used);
}

/** Each row's label. Unlike `asFactor` it promises no order, and so costs nothing for a column that has labels. */
export function asLabels(column: Column): CodedColumn {
  return isCoded(column) ? column : factorOfNumbers(column);
}

/** The same labels, coded by other levels. A label that is not among them becomes missing. */
export function withLevels(column: CodedColumn, levels: string[]): CodedColumn {
  const isUnchanged = levels.length === column.levels.length && levels.every((level, i) => level === column.levels[i]);
  if (isUnchanged) return { type: "category", codes: column.codes, levels };
  return { type: "category", codes: recode(column.codes, positionsIn(levels, column.levels)), levels };
}

/** Gives each level a new label. Levels that get the same label become one. */
export function relabel(codes: Int32Array, labels: string[]): CodedColumn {
  return withLevels({ type: "category", codes, levels: labels }, [...new Set(labels)]);
}

/** Where each label stands among the levels, or `MISSING_CODE`. */
export function positionsIn(levels: string[], labels: string[]): Int32Array {
  const positions = new Map<string, number>();
  for (let code = 0; code < levels.length; code++) positions.set(levels[code], code);
  const codes = new Int32Array(labels.length);
  for (let i = 0; i < labels.length; i++) codes[i] = positions.get(labels[i]) ?? MISSING_CODE;
  return codes;
}

export function recode(codes: Int32Array, newCodes: Int32Array): Int32Array {
  const recoded = new Int32Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    recoded[row] = codes[row] === MISSING_CODE ? MISSING_CODE : newCodes[codes[row]];
  }
  return recoded;
}

/** Each row's entry in a table that has a number for each level. */
export function lookUp(codes: Int32Array, ofLevel: Float64Array, ifMissing = Number.NaN): Float64Array {
  const values = new Float64Array(codes.length);
  for (let row = 0; row < codes.length; row++) {
    values[row] = codes[row] === MISSING_CODE ? ifMissing : ofLevel[codes[row]];
  }
  return values;
}

export function labelOf(type: NumericColumn["type"], value: number): string {
  if (type === "logical") return value === 1 ? "TRUE" : "FALSE";
  return type === "date" ? formatDate(value) : formatNumber(value);
}

/** As in R, numbers that print alike, such as 0.1 + 0.2 and 0.3, are one level. */
function factorOfNumbers({ type, values }: NumericColumn): CodedColumn {
  const codeOfValue = new Map<number, number>();
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    let code = Number.isNaN(value) ? MISSING_CODE : codeOfValue.get(value);
    if (code === undefined) {
      code = codeOfValue.size;
      codeOfValue.set(value, code);
    }
    codes[row] = code;
  }
  const levels: string[] = [];
  const sortedCodes = new Int32Array(codeOfValue.size);
  for (const value of Float64Array.from(codeOfValue.keys()).sort()) {
    const label = labelOf(type, value);
    if (label !== levels.at(-1)) levels.push(label);
    sortedCodes[codeOfValue.get(value) ?? 0] = levels.length - 1;
  }
  return { type: "category", codes: recode(codes, sortedCodes), levels };
}
