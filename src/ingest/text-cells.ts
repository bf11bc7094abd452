import { faultyFile, quoted } from "../formats/file-refusal.js";
import type { Table } from "../formats/table/table.js";

/** Identifiers and labels are keys in the database, whose indexes bound their size. */
export const LONGEST_KEY = 200;

/** The cells of a column that was read verbatim; undefined if the table lacks it. */
export function textCells({ columns }: Table, name: string): (string | undefined)[] | undefined {
  const column = columns.find((candidate) => candidate.name === name)?.column;
  return column && "codes" in column ? Array.from(column.codes, (code) => column.levels[code]) : undefined;
}

export function requireTextCells(table: Table, name: string): (string | undefined)[] {
  const cells = textCells(table, name);
  if (cells) return cells;
  const names = table.columns.map((column) => quoted(column.name));
  const listed = names.length > 20 ? [...names.slice(0, 20), "…"] : names;
  throw faultyFile(`There is no column ${quoted(name)}. The columns are ${listed.join(", ")}.`);
}
