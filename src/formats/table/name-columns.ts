import type { FileProblem } from "../../compute/refusal.js";
import { fileRefusal, quoted } from "../file-refusal.js";
import type { CellColumn } from "./cell-table.js";
import { isValue } from "./find-header.js";

const ROW_NAME_COLUMN = "row_name";

/** Tidies a header's names, drops empty unnamed columns and R's row numbers, and refuses names that will not do. */
export function nameColumns(
  written: CellColumn[],
  headerRow: number,
  rowNumbers: Int32Array,
): { columns: CellColumn[]; notices: string[] } {
  const columns: CellColumn[] = [];
  const notices: string[] = [];
  const problems: FileProblem[] = [];
  const positions = new Map<string, number>();

  for (const [position, { name: writtenName, cells }] of written.entries()) {
    let name = tidyName(writtenName);
    if (name === "") {
      const values = cells();
      const filled = values.findIndex(Boolean);
      if (filled === -1) continue;
      if (position > 0) {
        problems.push({ row: rowNumbers[filled], cause: unnamedCause(position, values[filled], headerRow) });
        continue;
      }
      if (values.every((value) => /^(0|[1-9]\d{0,8})(\.\d+)?$/.test(value))) {
        notices.push("The first column has no name and was dropped as row numbers. To keep it, name it.");
        continue;
      }
      name = ROW_NAME_COLUMN;
      notices.push(`The first column has no name and was read as ${quoted(name)}.`);
    }
    const earlier = positions.get(name);
    if (earlier === undefined) positions.set(name, position);
    else {
      const cause = `The name is repeated, in columns ${earlier + 1} and ${position + 1}.`;
      problems.push({ row: headerRow, column: name, cause });
    }
    columns.push({ name, cells });
  }

  const valueAsName = columns.find(({ name }) => isValue(name));
  if (valueAsName && columns.some(({ name, cells }) => !isValue(name) && cells().includes(name))) {
    problems.unshift({ row: headerRow, cause: "The row looks like data. Add a header that names each column." });
  } else if (valueAsName) {
    notices.push(`A column is named ${quoted(valueAsName.name)}. Check that row ${headerRow} is a header, not data.`);
  }
  if (problems.length > 0) throw fileRefusal(problems);
  return { columns, notices };
}

export function unnamedCause(position: number, cell: string, headerRow: number): string {
  return `Column ${position + 1} holds ${quoted(cell)} but has no name in row ${headerRow}.`;
}

/** Names that look alike are alike: a wrapped header cell, a no-break space, an accent as macOS composes it. */
export function tidyName(name: string): string {
  return name
    .normalize("NFC")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
