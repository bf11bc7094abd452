import type { FileProblem } from "../../compute/refusal.js";
import { faultyFile, fileRefusal } from "../file-refusal.js";
import { isUsualMissingCode } from "../text/missing-codes.js";
import { isNumeral } from "../text/numerals.js";
import { meaningOfName } from "./column-name.js";
import { type FieldSeparator, findFieldSeparator, type Line, splitFields } from "./field-separator.js";
import type { RrColumn, RrOptions } from "./rr-column.js";

/** A spreadsheet's error values begin with `#` too, and are missing beats. */
const COMMENT = /^\s*"?(#(?!N\/A|[A-Z/0]+[!?])|%|\/\/)/;
const BLANK = /^[\s,;"]*$/;
const STARTS_WITH_NUMBER = /^[\s"[]*[-+−]?[.,]?\d/;
const NO_VALUE = /^(-?inf(inity)?|#[A-Z/0]+[!?]|\?)$/i;
const UNIT_ALONE = /^[([]?(m?s|m?sec|bpm|-)?[)\]]?$/i;
const SAMPLE_LINES = 200;

/** Finds the columns of an R-R text file, below any title, comments and header. Values on one line are one column. */
export function splitRrText(texts: string[], options: RrOptions): RrColumn[] {
  const all = texts.map((text, i) => ({ text: withoutTrailingComment(text), number: i + 1 }));
  const lines = all.filter(({ text }) => !BLANK.test(text) && !COMMENT.test(text));
  const start = firstValueLine(lines);
  const body = lines.slice(start);
  const heading = start > 0 ? lines[start - 1].text : undefined;
  if (body.length === 1) return [valuesOnOneLine(body[0], heading, options)];

  const separator = findFieldSeparator(body.slice(0, SAMPLE_LINES), heading, options);
  const rows = body.map(({ text }) => splitFields(text, separator));
  const width = rows[0].length;
  const comment = all.slice(0, body[0].number).findLast(({ text }) => COMMENT.test(text));
  const names = withNamesAbove(
    headerNames(heading ?? comment?.text.replace(COMMENT, ""), separator, width),
    headerNames(start > 1 ? lines[start - 2].text : undefined, separator, width),
  );
  const problems = [...blankLineProblems(all, body, width), ...raggedLineProblems(rows, body)];
  if (problems.length > 0) throw fileRefusal(problems);

  const numbers = body.map(({ number }) => number);
  const filledWidth = rows.reduce((widest, row) => Math.max(widest, row.findLastIndex(Boolean) + 1), 0);
  return Array.from({ length: filledWidth }, (_, i) => ({
    name: names?.[i],
    cells: rows.map((row) => row[i] ?? ""),
    lines: numbers,
  }));
}

function withoutTrailingComment(text: string): string {
  const start = text.indexOf(" # ");
  return start > 0 && /\d/.test(text.slice(0, start).trimEnd().slice(-1)) ? text.slice(0, start) : text;
}

function firstValueLine(lines: Line[]): number {
  if (lines.length === 0) throw faultyFile("The file holds no values.");
  const isValueLine = (line: Line): boolean => STARTS_WITH_NUMBER.test(line.text);
  let start = lines.findIndex(isValueLine);
  if (start === -1) {
    // Each line begins with a label, so the values start where the lines take the form of the last.
    const form = (line: Line): string => words(line).map(isNumeral).join();
    const last = form(lines[lines.length - 1]);
    if (!last.includes("true")) throw faultyFile("The file holds no numbers.");
    start = lines.findIndex((line) => form(line) === last);
  }
  while (start > 0 && isFaultyValue(lines[start - 1], lines[start - 2])) start--;
  return start;
}

/** A first value that is missing or mistyped must be refused, not taken for the header. */
function isFaultyValue(line: Line, above: Line | undefined): boolean {
  if (words(line).some((word) => isUsualMissingCode(word) || NO_VALUE.test(word))) return true;
  if (!above || above.number !== line.number - 1 || /[:=]/.test(line.text + above.text)) return false;
  const { quantity } = meaningOfName(above.text);
  const isHeader = (quantity === "intervals" || quantity === "times") && !words(above).some(isNumeral);
  return isHeader && words(line).some((word) => isNumeral(word.normalize("NFKC")));
}

function words({ text }: Line): string[] {
  return text.split(/[\s,;|"]+/).filter(Boolean);
}

/** `812,790,805`, `[812, 790, 805]` or `RR: 812 790 805`. */
function valuesOnOneLine({ text, number }: Line, heading: string | undefined, options: RrOptions): RrColumn {
  const label = /^[\s"]*\p{L}[^\d,;:=\t]*[,;:=\t ]/u.exec(text)?.[0];
  const isLabel = label !== undefined && !label.split(/[\s,;"]/).some((word) => word && isUsualMissingCode(word));
  const values = text
    .slice(isLabel ? label.length : 0)
    .trim()
    .replace(/^\[(.*)\]$/, "$1");
  const separator = findFieldSeparator([{ text: values, number }], undefined, options);
  const cells = splitFields(values, separator);
  while (cells.at(-1) === "") cells.pop();
  if (
    heading !== undefined &&
    cells.length > 1 &&
    heading.split(separator).length === cells.length &&
    separator !== " "
  ) {
    throw faultyFile("The file has one row under its header, which is not a series of beats.", number);
  }
  return { name: isLabel ? label : heading?.trim(), cells, lines: cells.map(() => number) };
}

function headerNames(heading: string | undefined, separator: FieldSeparator, width: number): string[] | undefined {
  if (heading === undefined) return undefined;
  if (width === 1) return splitFields(heading, "none");
  // Between spaces, a unit in brackets belongs to the name before it.
  const names = splitFields(separator === " " ? heading.replace(/ ([([])/g, "$1") : heading, separator);
  return names.length >= width && !names.slice(width).some(Boolean) ? names : undefined;
}

/** A row of units belongs to the names above it. */
function withNamesAbove(names: string[] | undefined, above: string[] | undefined): string[] | undefined {
  if (!above || !names?.every((name) => UNIT_ALONE.test(name))) return names;
  return above.map((name, i) => (/[a-z]/i.test(names[i] ?? "") ? `${name} ${names[i]}` : name));
}

/** A spreadsheet saves an empty cell of a single column as a blank line. Double spacing throughout is harmless. */
function blankLineProblems(all: Line[], body: Line[], width: number): FileProblem[] {
  if (body.length > 2 && body.every(({ number }, i) => number === body[0].number + 2 * i)) return [];
  const cause = "The line is blank, so a beat may be missing. If none is, remove the line.";
  return all
    .slice(body[0].number, body[body.length - 1].number)
    .filter(({ text }) => BLANK.test(text) && (width === 1 || text.trim() !== ""))
    .map(({ number }) => ({ row: number, cause }));
}

function raggedLineProblems(rows: string[][], body: Line[]): FileProblem[] {
  const width = rows[0].length;
  const filledWidth = rows[0].findLastIndex(Boolean) + 1;
  return rows.flatMap((row, i) => {
    if (row.length >= filledWidth && !row.slice(width).some(Boolean)) return [];
    return [
      {
        row: body[i].number,
        cause: `The number of values is ${row.length} here and ${width} on line ${body[0].number}.`,
      },
    ];
  });
}
