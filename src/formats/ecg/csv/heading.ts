import { faultyFile } from "../../file-refusal.js";
import { isNumeral } from "../../text/numerals.js";
import { unitsPerMillivolt } from "../channels.js";

/** What precedes the samples of a delimited text file. */
export interface Heading {
  /** Absent if the file has no header. */
  columns?: { name: string; unit?: string }[];
  split(line: string): string[];
  /** The lines before the first samples, and those of them that are neither names nor units. */
  lineCount: number;
  skipped: number;
  columnCount: number;
}

export const MOST_HEADING_LINES = 200;
export const INVALID_SAMPLE = /^(|NA|N\/A|#N\/A|NaN|NULL|\.|-)$/i;
const SEPARATORS = ["\t", ";", ",", "|", " "];
const CLOCK_TIME = /^\[?[\d:.\-/T]*\d:\d[\d:.Z+-]*\]?$|^\d{4}-\d\d-\d\d$/;
/** `II (mV)`, `II [µV]`, `II_mV` or `II/mV`. */
const NAME_AND_UNIT = /^(.*?)\s*(?:[([]([^()[\]]+)[)\]]|[ _/]([muµμn]V))$/i;

/** From the file's first lines. Where the user has named several columns, a title need not be a header. */
export function readHeading(lines: string[], namedColumns = 0): Heading {
  const lineCount = firstSamples(lines);
  if (lineCount === -1) throw faultyFile("The file has no row of numbers near its start.");
  const above = lines.slice(0, lineCount).map((text, i) => ({ text: text.replace(/^\s*#/, ""), row: i + 1 }));
  const written = above.filter(({ text }) => !/^[\s,;|-]*$|^"?sep=|^,?0,1,2[\d,]*$/i.test(text));
  const last = written.at(-1)?.text;
  // In one named column, a comma is a decimal mark.
  const commaSeparates = last === undefined || last.includes(",") || namedColumns > 1;
  const separator = SEPARATORS.find(
    (one) => splitter(one)(lines[lineCount]).length > 1 && (one !== "," || commaSeparates),
  );
  const split = splitter(separator ?? "\n");
  const columnCount = split(lines[lineCount]).length;
  const isUnits = (text: string): boolean => split(text).some((cell) => unitsPerMillivolt(unbracketed(cell)));
  const units = written.length > 1 && last && isUnits(last) ? split(written.splice(-1)[0].text) : [];
  const header = written.pop();
  if (!header) return { split, lineCount, skipped: 0, columnCount };

  const names = split(header.text.normalize("NFKC"));
  if (namedColumns > 1 && names.length < columnCount)
    return { split, lineCount, skipped: written.length + 1, columnCount };
  if (names.some(isNumeral) || (written.length > 0 && names.every((name) => /^[+-]?[.,]?\d/.test(name))))
    throw faultyFile("This row is neither the leads' names nor all numbers.", header.row);
  if (names.length < columnCount && split(lines[lineCount]).slice(names.length).some(Boolean)) {
    throw faultyFile(`The header has ${names.length} names, and the next row ${columnCount} cells.`, header.row);
  }
  const columns = names.slice(0, Math.max(columnCount, names.findLastIndex(Boolean) + 1)).map((text, i) => {
    const [, name = text, bracketed, suffix] = NAME_AND_UNIT.exec(text) ?? [];
    return { name, unit: (bracketed ?? suffix ?? unbracketed(units[i] ?? "")) || undefined };
  });
  return { columns, split, lineCount, skipped: written.length, columnCount: columns.length };
}

/** The first line of numbers alone; or sooner, where the lines above it are rows with a slip or a column of text. */
function firstSamples(lines: string[]): number {
  const cellsOf = (line: string): string[] => line.split(/[\t,;|]/).map((cell) => cell.replace(/["']/g, "").trim());
  const hasNumber = (line: string): boolean => cellsOf(line).some(isNumeral);
  let first = lines.findIndex(holdsSamples);
  if (first === -1) first = lines.findLastIndex(hasNumber);
  while (
    first > 0 &&
    hasNumber(lines[first - 1]) &&
    cellsOf(lines[first - 1]).length === cellsOf(lines[first]).length
  ) {
    first--;
  }
  // pandas numbers the columns that have no names.
  return /^,?0,1,2(,\d+)*$/.test(lines[first] ?? "") ? first + 1 : first;
}

function holdsSamples(line: string): boolean {
  // Dashes alone stand for units, or rule off the header.
  if (!/[\dN]/i.test(line)) return false;
  const cells = line.split(/[\s,;|"']+/).filter(Boolean);
  return (
    cells.length > 0 && cells.every((cell) => isNumeral(cell) || INVALID_SAMPLE.test(cell) || CLOCK_TIME.test(cell))
  );
}

/** A separator within double quotes is text. */
function splitter(separator: string): (line: string) => string[] {
  const pattern = separator === " " ? " +" : `[${separator}]`;
  const outsideQuotes = new RegExp(`${pattern}(?=(?:[^"]*"[^"]*")*[^"]*$)`);
  const plain = separator === " " ? / +/ : separator;
  return (line) => {
    const text = separator === " " ? line.trim() : line;
    if (!/["']/.test(text)) return text.split(plain).map((cell) => cell.trim());
    return text.split(outsideQuotes).map((cell) => cell.replace(/^\s*(["'])(.*)\1\s*$/, "$2").trim());
  };
}

function unbracketed(text: string): string {
  return text.replace(/^[([]|[)\]]$/g, "");
}
