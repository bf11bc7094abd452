import type { NumericColumn } from "../../compute/column.js";
import type { ColumnReading } from "./column-reading.js";

/** Only `TRUE` and `FALSE` make a column logical; the others are read once it is known to be. */
const TRUTH = new Map([
  ...["true", "t", "yes", "y", "1", "1.0"].map((word): [string, number] => [word, 1]),
  ...["false", "f", "no", "n", "0", "0.0"].map((word): [string, number] => [word, 0]),
]);

export function readLogicals(reading: ColumnReading): NumericColumn {
  const cells = reading.source.cells();
  const values = new Float64Array(cells.length).fill(Number.NaN);
  let otherSpelling: number | undefined;
  for (const [i, cell] of cells.entries()) {
    if (reading.isMissing(cell)) continue;
    const word = cell.toLowerCase();
    const value = TRUTH.get(word);
    if (value === undefined) reading.refuseCell(cell, i, "a logical (TRUE or FALSE)");
    else values[i] = value;
    if (word !== "true" && word !== "false") otherSpelling ??= i;
  }
  if (otherSpelling !== undefined && !reading.statedType) {
    const truth = values[otherSpelling] === 1 ? "TRUE" : "FALSE";
    reading.notice(`read as logical, with ${reading.cite(otherSpelling)} as ${truth}.`);
  }
  return { type: "logical", values };
}
