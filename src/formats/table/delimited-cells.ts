import type { FileProblem } from "../../compute/refusal.js";
import { faultyFile, fileRefusal, MAX_PROBLEMS, quoted } from "../file-refusal.js";
import { forEachRecord, NO_SEPARATOR } from "../text/records.js";
import { type CellTable, PackedCells } from "./cell-table.js";
import { commonestLength, extent, isValue } from "./find-header.js";
import { findLayout, type Layout, SEPARATOR_NAMES } from "./find-layout.js";
import { nameColumns, unnamedCause } from "./name-columns.js";
import { checkSummaryRows } from "./summary-rows.js";

const QUOTE = 0x22;
const MOST_ROW_NOTICES = 10;

/** Splits delimited text into named columns of cells. */
export function delimitedCells(utf8: Buffer, statedSeparator?: string): CellTable {
  const layout = findLayout(utf8, statedSeparator);
  const { separator, header } = layout;
  if (header.cells.every((cell) => cell === "" || isValue(cell))) {
    throw faultyFile("The first row holds values, not names. Add a header that names each column.", header.row);
  }
  const names = omitsRowNameCell(utf8, layout) ? ["", ...header.cells] : header.cells;
  const { packed, rowNumbers, notices } = readBody(utf8, layout, names);
  const named = nameColumns(
    packed.map((cells, i) => ({ name: names[i], cells: (): string[] => cells.unpack() })),
    header.row,
    rowNumbers,
  );
  return {
    rowNumbers,
    columns: named.columns,
    // Where the comma is the decimal mark, programs separate cells with something else.
    impliedDecimalMark: separator === "," || (separator === NO_SEPARATOR && !utf8.includes(",")) ? "." : undefined,
    notices: [...layoutNotices(layout), ...notices, ...named.notices, ...checkSummaryRows(named.columns, rowNumbers)],
  };
}

/**
 * R's `write.table` gives the row names no cell in the header, and quotes them. Unquoted, the same shape may be a
 * lost name or a decimal comma, and shifting every name along would misread the file.
 */
function omitsRowNameCell(utf8: Buffer, { header, sample }: Layout): boolean {
  return (
    utf8[header.end] === QUOTE &&
    sample.every(({ cells }) => cells.length === header.cells.length + 1 && /^\d+$/.test(cells[0])) &&
    sample.some(({ cells }) => cells[header.cells.length] !== "")
  );
}

function readBody(
  utf8: Buffer,
  { separator, header, sample }: Layout,
  names: string[],
): { packed: PackedCells[]; rowNumbers: Int32Array; notices: string[] } {
  const namedWidth = extent(names);
  const packed = Array.from({ length: namedWidth }, () => new PackedCells());
  const usualLength = commonestLength(sample.map(({ cells }) => cells));
  const rowNumbers: number[] = [];
  const problems: FileProblem[] = [];
  const notices: string[] = [];

  forEachRecord(utf8.subarray(header.end), separator, { firstRow: header.row + 1 }, ({ cells, row }) => {
    // One row with an empty cell too many may have an unquoted separator; if all have, it is only padding.
    const isPadded = cells.length === usualLength && extent(cells) <= names.length;
    if (cells.length < namedWidth || (cells.length > names.length && !isPadded)) {
      problems.push({ row, cause: raggedCause(cells, names.length) });
    } else if (extent(cells) > namedWidth) {
      problems.push({ row, cause: unnamedCause(extent(cells) - 1, cells[extent(cells) - 1], header.row) });
    } else if (namedWidth > 1 && names.every((name, i) => name === (cells[i] ?? ""))) {
      problems.push({ row, cause: "The row repeats the header. Remove it." });
    } else if (namedWidth > 1 && cells.some((cell) => holdsRows(cell, separator, namedWidth))) {
      notices.push(`Row ${row} has a quoted cell with what look like further rows in it. Check for a stray quote.`);
    }
    if (problems.length > MAX_PROBLEMS) throw fileRefusal(problems);
    for (let i = 0; i < packed.length; i++) packed[i].push(cells[i] ?? "");
    rowNumbers.push(row);
  });

  if (problems.length > 0) throw fileRefusal(problems);
  if (rowNumbers.length === 0) throw faultyFile("The file has a header but no rows below it.", header.row);
  return { packed, rowNumbers: Int32Array.from(rowNumbers), notices: notices.slice(0, MOST_ROW_NOTICES) };
}

function raggedCause(cells: string[], width: number): string {
  const counts = `The row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"} and the header has ${width}.`;
  if (cells.length < width) return `${counts} It begins ${quoted(cells[0])}.`;
  return `${counts} Put quotes round a cell that holds the separator, or name the right one with --separator.`;
}

function holdsRows(cell: string, separator: string, width: number): boolean {
  if (cell.length < width || !(cell.includes("\n") || cell.includes("\r"))) return false;
  return cell
    .split(/[\r\n]+/)
    .slice(1)
    .some((line) => line.split(separator).length === width);
}

function layoutNotices({ separator, titles, header }: Layout): string[] {
  const name = separator === NO_SEPARATOR ? "none, one column" : (SEPARATOR_NAMES.get(separator) ?? quoted(separator));
  const notices = [`Separator: ${name} (--separator).`];
  if (titles.length > 0) {
    const title = quoted(titles[0].cells.filter(Boolean).join(" "));
    notices.push(`The header is row ${header.row}. What is above it, from ${title}, was skipped as a title.`);
  }
  return notices;
}
