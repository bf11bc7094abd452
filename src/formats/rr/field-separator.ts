import { faultyFile, quoted } from "../file-refusal.js";
import { isNumeral } from "../text/numerals.js";
import { meaningOfName } from "./column-name.js";
import type { RrOptions } from "./rr-column.js";

/** A space stands for any run of them. `none` is a file with one value a line. */
export type FieldSeparator = "\t" | ";" | "|" | "," | " " | "none";

export interface Line {
  text: string;
  number: number;
}

const SHORTEST_LIKELY_MS = 200;

/** Judged from lines of values. The hard case is the comma, which may also be a decimal mark. */
export function findFieldSeparator(body: Line[], heading: string | undefined, options: RrOptions): FieldSeparator {
  const texts = body.map(({ text }) => text.trim());
  const isUsual = (test: (text: string) => boolean): boolean => texts.filter(test).length > texts.length / 2;
  for (const separator of ["\t", ";", "|"] as const) {
    if (isUsual((text) => text.includes(separator))) return separator;
  }
  if (isUsual((text) => /^"[^"]*"$/.test(text))) return "none";
  if (!isUsual((text) => text.includes(","))) return isUsual((text) => text.includes(" ")) ? " " : "none";
  // In `0,812 0,790` and `0,812, 0,790` the spaces separate.
  if (isUsual((text) => text.includes(" ") && /\d,\d/.test(text) && splitFields(text, " ").every(isNumeral)))
    return " ";
  if (!isUsual((text) => /^[\d.]+,\d+$/.test(text) && isNumeral(text))) return ",";
  return commaBetweenDigits(body, heading, options);
}

export function splitFields(text: string, separator: FieldSeparator): string[] {
  if (separator === "none") return [unquote(text)];
  const line = separator === " " ? text.trim().replace(/,?\s+/g, " ").replace(/,$/, "") : text;
  if (!line.includes('"')) return line.split(separator).map((field) => field.trim());
  const fields = [""];
  for (const [i, piece] of line.split('"').entries()) {
    const [first, ...rest] = i % 2 === 1 ? [piece] : piece.split(separator);
    fields[fields.length - 1] += first;
    for (const field of rest) fields.push(field);
  }
  return fields.map((field) => field.trim());
}

function unquote(text: string): string {
  return text
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .trim();
}

/** Lines such as `1,812`: one number, or two. */
function commaBetweenDigits(body: Line[], heading: string | undefined, options: RrOptions): FieldSeparator {
  const names = heading === undefined ? [] : splitFields(heading, ",");
  const isUnitAlone = (name: string): boolean =>
    !/ /.test(name) && !meaningOfName(name).quantity && !!meaningOfName(name).unit;
  if (names.length === 2 && !isUnitAlone(names[1])) return ",";
  if (body.length === 1) return body[0].text.trim().startsWith("0,") ? "none" : ",";
  if (names.length > 0) return "none";
  if (options.column !== undefined) return ",";

  const pairs = body.map(({ text }) => text.split(",").map(Number));
  if (!pairs.every((pair) => pair.length === 2 && pair[1] >= SHORTEST_LIKELY_MS)) return "none";
  const isNumbered = pairs.length > 2 && pairs.every(([first], i) => first === pairs[0][0] + i);
  const isAllIntervals = pairs.slice(1).every(([first]) => first >= SHORTEST_LIKELY_MS);
  const isDoubtful = isNumbered ? options.series !== "times" : isAllIntervals && options.unit === undefined;
  if (!isDoubtful) return "none";
  const way = `For two columns give --column; for a decimal comma give ${isNumbered ? "--series times" : "--unit"}.`;
  throw faultyFile(`${quoted(body[0].text.trim())} may be one number or two. ${way}`, body[0].number);
}
