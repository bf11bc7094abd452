import { type Column, columnLength, isCoded, isMissingAt, type NumericColumn, takeRows } from "../compute/column.js";
import { asNumbers, describeType } from "./coerce.js";
import { parseDate } from "./dates.js";
import { asLabels, lookUp } from "./levels.js";
import { didYouMean } from "./nearest.js";
import { printBriefly, printText } from "./print.js";
import { refusalAt } from "./refuse.js";
import type { Expression } from "./syntax.js";

export interface Computed {
  column: Column;
  /** Otherwise it is a constant: one value, which stands for every row, or a list such as `c(1, 2)`. */
  perRow: boolean;
  /** Every level it could hold, whichever rows are at hand. Absent if any label is possible. */
  possibleLevels?: string[];
}

/** The value of a part of an expression. */
export interface Value extends Computed {
  source: Expression;
  /** Why each missing value is missing (see faults.ts). Absent if all are missing in the data. */
  faults?: Uint8Array;
}

export interface Shape {
  length: number;
  perRow: boolean;
}

/** The shape of a result that pairs off its operands. Unlike R, a list is never recycled along the rows. */
export function commonShape(operands: Value[]): Shape {
  const lengthOf = ({ column }: Value): number => columnLength(column);
  const model = operands.find(({ perRow }) => perRow) ?? operands.find((value) => lengthOf(value) !== 1) ?? operands[0];
  const shape = { length: lengthOf(model), perRow: model.perRow };
  for (const operand of operands) {
    if (operand.perRow || lengthOf(operand) === 1 || (!shape.perRow && lengthOf(operand) === shape.length)) continue;
    const cause = `One value is needed, but ${printBriefly(operand.source)} is a list of ${lengthOf(operand)}`;
    throw refusalAt(operand.source, "TYPE_MISMATCH", cause, "To ask whether a value is in a list, use %in%.");
  }
  return shape;
}

/** Reading element `row * stride` lets one value stand for every row, without being repeated. */
export function strideOf(elements: ArrayLike<number>): number {
  return elements.length === 1 ? 0 : 1;
}

/** A column of `size` rows. */
export function expandToRows(value: Value, size: number): Column {
  return value.perRow ? value.column : takeRows(single(value).column, new Int32Array(size));
}

export function numbersOf({ column, source }: Value): Float64Array {
  return asNumbers(column, source);
}

/** The bare `NA`, which fits any type. */
export function isUntypedMissing({ column, perRow }: Computed): boolean {
  return !perRow && column.type === "logical" && column.values.every(Number.isNaN);
}

/** Days since 1970 of a date, or of text that spells one. */
export function daysOf(value: Value): Float64Array {
  const { column, source } = value;
  if (!isCoded(column)) {
    if (column.type === "date" || isUntypedMissing(value)) return column.values;
    const cause = `A date is needed, but ${describeType(column, source)}`;
    throw refusalAt(source, "TYPE_MISMATCH", cause, "Write a date in quotes: '2024-01-31'.");
  }
  const days = lookUp(column.codes, Float64Array.from(column.levels, parseDate));
  const faulty = days.findIndex((day, row) => Number.isNaN(day) && !isMissingAt(column, row));
  if (faulty < 0) return days;
  const cause = `${printText(column.levels[column.codes[faulty]])} is not a date`;
  throw refusalAt(source, "BAD_VALUE", cause, "Write the year first: '2024-01-31'.");
}

export function constant(value: Value): Value {
  if (!value.perRow) return value;
  const cause = `A constant is needed, but ${printBriefly(value.source)} has a value for each row`;
  throw refusalAt(value.source, "TYPE_MISMATCH", cause);
}

export function single(value: Value): Value {
  const length = columnLength(constant(value).column);
  if (length === 1) return value;
  const cause = `One value is needed, but ${printBriefly(value.source)} is a list of ${length}`;
  throw refusalAt(value.source, "TYPE_MISMATCH", cause);
}

export function singleNumber(value: Value): number {
  const [number] = numbersOf(single(value));
  if (Number.isNaN(number)) throw refusalAt(value.source, "BAD_ARGUMENT", `${printBriefly(value.source)} is missing`);
  return number;
}

export function flag(value: Value | undefined, otherwise: boolean): boolean {
  return value === undefined ? otherwise : singleNumber(value) !== 0;
}

/** The labels in a constant, in order, less any NA. */
export function labelsOf(value: Value): string[] {
  const { codes, levels } = asLabels(constant(value).column);
  return Array.from(codes).flatMap((code) => levels[code] ?? []);
}

export function constantNumbers(type: NumericColumn["type"], values: ArrayLike<number>): Computed {
  return { column: { type, values: Float64Array.from(values) }, perRow: false };
}

/** Refuses a label that the category can never hold, which would otherwise just match no row. */
export function checkLevels(category: Value, named: Value): void {
  if (category.possibleLevels === undefined || named.perRow) return;
  const possible = new Set(category.possibleLevels);
  const unknown = labelsOf(named).find((label) => !possible.has(label));
  if (unknown === undefined) return;
  const cause = `${printBriefly(category.source)} has no level ${printText(unknown)}`;
  throw refusalAt(named.source, "UNKNOWN_LEVEL", cause, suggestLevels(unknown, category.possibleLevels));
}

export function suggestLevels(unknown: string, levels: string[]): string {
  const listed = levels.length > 0 && levels.length <= 10 ? `Its levels are ${levels.map(printText).join(", ")}.` : "";
  return didYouMean(unknown, levels) || listed;
}
