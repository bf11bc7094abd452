import { faultyFile, fileRefusal, MAX_PROBLEMS, quoted } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import { tidyName } from "../formats/table/name-columns.js";
import { readTable } from "../formats/table/read-table.js";
import type { Table, TableColumn, TableOptions } from "../formats/table/table.js";
import { LONGEST_KEY, requireTextCells } from "./text-cells.js";

export interface PatientTable {
  /** Distinct. */
  keys: string[];
  /** All but the identifiers. */
  columns: TableColumn[];
  notices: string[];
}

/** Without `id`, patients are numbered by row. */
export function readPatientTable(input: { bytes: Uint8Array; id?: string; options: TableOptions }): PatientTable {
  const { bytes, options } = input;
  const id = input.id === undefined ? undefined : tidyName(input.id);
  const table = readTable(bytes, { ...options, verbatim: id === undefined ? [] : [id] });
  if (table.rowCount === 0) throw faultyFile("The file has a header but no rows.");
  const overlong = table.columns.find(({ name }) => name.length > LONGEST_KEY);
  if (overlong) throw faultyFile(`The column name ${quoted(overlong.name)} is over ${LONGEST_KEY} characters long.`);
  return {
    keys: id === undefined ? Array.from(table.rowNumbers, (_, row) => String(row + 1)) : identifiers(table, id),
    columns: table.columns.filter(({ name }) => name !== id),
    notices: table.notices,
  };
}

function identifiers(table: Table, column: string): string[] {
  const cells = requireTextCells(table, column);
  const rowOf = new Map<string, number>();
  const problems: FileProblem[] = [];
  for (let i = 0; i < cells.length && problems.length <= MAX_PROBLEMS; i++) {
    const key = cells[i];
    const row = table.rowNumbers[i];
    const refuse = (cause: string): number => problems.push({ row, column, cause });
    if (key === undefined) refuse("The identifier is empty.");
    else if (key.length > LONGEST_KEY) refuse(`The identifier is over ${LONGEST_KEY} characters long.`);
    else if (rowOf.has(key)) refuse(`The identifier ${quoted(key)} is repeated: it is also in row ${rowOf.get(key)}.`);
    else rowOf.set(key, row);
  }
  if (problems.length > 0) throw fileRefusal(problems);
  return [...rowOf.keys()];
}
