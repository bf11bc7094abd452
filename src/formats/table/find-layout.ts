import { Refusal } from "../../compute/refusal.js";
import { faultyFile, quoted } from "../file-refusal.js";
import { isNumeral } from "../text/numerals.js";
import { forEachRecord, NO_SEPARATOR, type TextRecord } from "../text/records.js";
import { commonestLength, extent, findHeader } from "./find-header.js";

/** How a delimited file is laid out, judged from its first rows. */
export interface Layout {
  separator: string;
  titles: TextRecord[];
  header: TextRecord;
  /** The first rows below the header. */
  sample: TextRecord[];
}

/** In order of preference: a comma is the likeliest to be a part of the text. */
export const SEPARATOR_NAMES = new Map([
  ["\t", "tab"],
  [";", "semicolon"],
  ["|", "pipe"],
  [",", "comma"],
]);
const SAMPLE_ROWS = 200;
const SAMPLE_BYTES = 4_000_000;
const MAX_COLUMNS = 20_000;

/** Takes the separator that gives the most rows of one width, or else reads the file as one column. */
export function findLayout(utf8: Buffer, statedSeparator?: string): Layout {
  const declaration = /^"?sep=([^\r\n"])"?[,;\t]*(\r\n|\r|\n)/i.exec(utf8.toString("utf8", 0, 1024));
  const separator = statedSeparator === undefined ? declaration?.[1] : separatorFromOption(statedSeparator);
  const start = declaration ? Buffer.byteLength(declaration[0]) : 0;
  const candidates = separator === undefined ? [...SEPARATOR_NAMES.keys()] : [];
  const opening = utf8.subarray(0, SAMPLE_BYTES);
  const best = candidates
    .filter((candidate) => opening.includes(candidate))
    .map((candidate) => layoutWith(utf8, start, candidate))
    .filter(isTable)
    .sort((a, b) => fit(b) - fit(a))
    .at(0);
  if (!best && separator === undefined) refuseSpaceSeparated(utf8);
  const layout = best ?? layoutWith(utf8, start, separator ?? NO_SEPARATOR);
  if (layout instanceof Refusal) throw layout;
  if (/^[,;|\s]*$/.test(layout.header.cells.join(""))) throw faultyFile("The file begins with only empty cells.");
  return layout;
}

/** Spaces are never assumed to separate, but a table of them must not pass for one column of text. */
function refuseSpaceSeparated(utf8: Buffer): void {
  const lines = utf8
    .toString("utf8", 0, 10_000)
    .trim()
    .split(/[\r\n]+/)
    .slice(0, 5);
  const [names, ...rows] = lines.map((line) => line.trim().split(/ +/));
  const fits = (cells: string[]): boolean => [0, 1].includes(cells.length - names.length) && cells.some(isNumeral);
  if (names.length > 1 && rows.length > 0 && rows.every(fits)) {
    throw faultyFile("The cells seem to be separated by spaces. Give --separator space, or comma for one column.");
  }
}

function separatorFromOption(option: string): string {
  const named = [...SEPARATOR_NAMES].find(([, name]) => name === option.toLowerCase())?.[0];
  const separator = named ?? (option === "\\t" ? "\t" : option === "space" ? " " : option);
  if (/^[^"\r\n\0]$/u.test(separator)) return separator;
  throw faultyFile(`--separator ${quoted(option)} is not one character, nor tab, semicolon, pipe, comma or space.`);
}

function layoutWith(utf8: Buffer, start: number, separator: string): Layout | Refusal {
  const records: TextRecord[] = [];
  let refusal: Refusal | undefined;
  try {
    const range = { firstRow: start > 0 ? 2 : 1, limit: SAMPLE_ROWS };
    forEachRecord(utf8.subarray(start), separator, range, (record) => {
      if (record.cells.length > MAX_COLUMNS) throw faultyFile(`The row has over ${MAX_COLUMNS} cells.`, record.row);
      records.push({ ...record, end: record.end + start });
    });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // The rows before a fault still show the layout, and reading the body will meet the fault again.
    refusal = error;
  }
  if (records.length === 0) return refusal ?? faultyFile("The file is empty.");
  const position = findHeader(records);
  const titles = records.slice(0, position);
  return { separator, titles, header: records[position], sample: records.slice(position + 1) };
}

function isTable(layout: Layout | Refusal): layout is Layout {
  if (layout instanceof Refusal || layout.header.cells.length < 2) return false;
  // One column of decimal commas would otherwise be a title over two columns.
  const { separator, titles, header } = layout;
  return !(separator === "," && titles.length > 0 && isNumeral(header.cells.join(",")));
}

/** Rows of the header's width count for a layout, and ragged rows against it; a title row counts half against. */
function fit({ titles, header, sample }: Layout): number {
  const usualLength = commonestLength(sample.map(({ cells }) => cells));
  const isNearHeader = usualLength >= extent(header.cells) && usualLength <= header.cells.length + 1;
  const length = isNearHeader ? usualLength : header.cells.length;
  const even = sample.filter(({ cells }) => cells.length === length).length;
  return even - (sample.length - even) - titles.length / 2;
}
