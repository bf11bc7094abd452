import { type Column, columnLength, isCoded } from "../compute/column.js";

export type JsonValue = number | string | boolean | null;

const MS_PER_DAY = 86_400_000;

/** A date is `YYYY-MM-DD`. What is missing or infinite is null. */
export function jsonValueAt(column: Column, row: number): JsonValue {
  if (isCoded(column)) return column.levels[column.codes[row]] ?? null;
  const value = column.values[row];
  if (!Number.isFinite(value)) return null;
  if (column.type === "logical") return value === 1;
  if (column.type === "number") return value;
  return new Date(Math.floor(value) * MS_PER_DAY).toJSON()?.split("T")[0] ?? null;
}

export function jsonValues(column: Column): JsonValue[] {
  return Array.from({ length: columnLength(column) }, (_, row) => jsonValueAt(column, row));
}
