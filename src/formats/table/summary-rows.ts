import { fileRefusal, quoted } from "../file-refusal.js";
import type { CellColumn } from "./cell-table.js";

const SUMMARY_LABEL = /^((grand )?totals?|sum|mean|average):?$/i;
const LAST_ROWS = 3;
const FEWEST_IDENTIFIERS = 3;

/** A row of totals below a column of identifiers is refused. Below anything else, `total` may be a level. */
export function checkSummaryRows(columns: CellColumn[], rowNumbers: Int32Array): string[] {
  if (columns.length < 2) return [];
  const labels = columns[0].cells();
  const position = labels.findIndex((label) => SUMMARY_LABEL.test(label));
  if (position === -1 || position < labels.length - LAST_ROWS) return [];
  const row = rowNumbers[position];
  const label = quoted(labels[position]);
  if (position >= FEWEST_IDENTIFIERS && new Set(labels.slice(0, position)).size === position) {
    throw fileRefusal([{ row, column: columns[0].name, cause: `${label} looks like a summary, not data. Remove it.` }]);
  }
  return [`Row ${row} begins ${label} but was read as data. If it is a summary, remove it.`];
}
