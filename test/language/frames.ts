import { type Column, columnLength, isCoded } from "../../src/compute/column.js";
import { captureRefusal } from "../../src/compute/refusal.js";
import { evaluate } from "../../src/language/evaluate.js";
import type { Frame } from "../../src/language/frame.js";
import { parseExpression } from "../../src/language/parse.js";

// Columns from plain arrays, in which null is missing.

export const numbers = (values): Column => ({
  type: "number",
  values: Float64Array.from(values, (x) => Number(x ?? Number.NaN)),
});
export const logicals = (values) => ({ ...numbers(values), type: "logical" }) as Column;
export const dates = (values) =>
  ({ ...numbers(values.map((text) => text && Date.parse(text) / 86_400_000)), type: "date" }) as Column;

export function category(
  values,
  levels: string[] = [...new Set<string>(values.filter((x) => x !== null))].sort(),
): Column {
  return { type: "category", levels, codes: Int32Array.from(values, (value: string) => levels.indexOf(value)) };
}

/** Its levels are in order of appearance, as those of text may be. */
export const text = (values) =>
  ({ ...category(values, [...new Set<string>(values.filter((x) => x !== null))]), type: "text" }) as Column;

export function frameOf(columns: Record<string, Column>): Frame {
  const [first] = Object.values(columns);
  return { size: first ? columnLength(first) : 1, columns: new Map(Object.entries(columns)) };
}

export function valuesOf(column: Column) {
  if (isCoded(column)) return Array.from(column.codes, (code) => column.levels[code] ?? null);
  return Array.from(column.values, (x) => (Number.isNaN(x) ? null : column.type === "logical" ? x === 1 : x + 0));
}

export const valuesIn = (frame: Frame, source: string) => valuesOf(evaluate(parseExpression(source), frame));

/** The code, message and details of the refusal, in one object; undefined if there is none. */
export function refusalOf(work: () => unknown) {
  const outcome = captureRefusal(work);
  if ("value" in outcome) return undefined;
  const { code, message, details } = outcome.refusal;
  return { code, message, ...details };
}
