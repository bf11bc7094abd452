import { CsvError, parse } from "csv-parse/sync";
import { faultyFile } from "../file-refusal.js";

/** One row of delimited text. A quoted cell may span lines, and the row still counts once, as in a spreadsheet. */
export interface TextRecord {
  /** Less surrounding spaces. */
  cells: string[];
  row: number;
  /** The byte after the row's line end. */
  end: number;
}

export interface RecordRange {
  /** The row number of the first byte. */
  firstRow?: number;
  /** The most records to read. */
  limit?: number;
}

/** Stands for the separator of a file with one column. Decoded text never holds it. */
export const NO_SEPARATOR = "\0";

/** Visits each row that has something in it. Rows are not kept, so a large file is never held as cells. */
export function forEachRecord(
  utf8: Buffer,
  separator: string,
  { firstRow = 1, limit }: RecordRange,
  visit: (record: TextRecord) => void,
): void {
  try {
    parse(utf8, {
      delimiter: separator,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      // An inch mark in an unquoted cell is text.
      relax_quotes: true,
      skip_empty_lines: true,
      // The parser's trimming is slow, and only matters beside a quote.
      trim: hasSpaceBesideQuotedCell(utf8, separator),
      to: limit,
      on_record: (cells: string[], { records, empty_lines, bytes }): null => {
        for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
        if (cells.some(Boolean)) visit({ cells, row: firstRow - 1 + records + empty_lines, end: bytes });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? "A quote opens here and is never closed."
        : "Text follows a closing quote. Within a quoted cell, write a quote twice.";
    throw faultyFile(cause, firstRow + Number(error.records) + Number(error.empty_lines));
  }
}

function hasSpaceBesideQuotedCell(utf8: Buffer, separator: string): boolean {
  return separator !== " " && (utf8.includes(' "') || utf8.includes('" '));
}
