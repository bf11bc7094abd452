import { type DecimalMark, parseNumeral } from "./numerals.js";

/** Matched by case, since `Na` is sodium and `Nan` a name. `None` is an answer, so it is not here. */
const USUAL_CODES = ["", ...". NA na N/A n/a NaN nan NAN NULL null #N/A #NULL! <NA>".split(" ")];
const LONGEST_USUAL_CODE = Math.max(...USUAL_CODES.map((code) => code.length));
const usualCodes = new Set(USUAL_CODES);

export function isUsualMissingCode(cell: string): boolean {
  return cell.length <= LONGEST_USUAL_CODE && usualCodes.has(cell);
}

/** Tells a missing cell by the usual codes and further ones. The code `-99` also covers `-99.0` and `-99,00`. */
export function missingTest(furtherCodes: string[] = []): (cell: string) => boolean {
  if (furtherCodes.length === 0) return isUsualMissingCode;
  const codes = new Set(furtherCodes.map((code) => withoutZeroDecimals(code.trim())));
  return (cell) => isUsualMissingCode(cell) || codes.has(withoutZeroDecimals(cell));
}

/** Three zeros are left, since `99.000` may be ninety-nine thousand. */
function withoutZeroDecimals(text: string): string {
  return text.endsWith("0") ? text.replace(/^(-?\d+)[.,](0{1,2}|0{4,})$/, "$1") : text;
}

/** The codes that are numbers, to be matched by value once the decimal mark is known. */
export function numericCodes(furtherCodes: string[], decimalMark: DecimalMark): number[] {
  return furtherCodes.map((code) => parseNumeral(code.trim(), decimalMark)).filter((value) => !Number.isNaN(value));
}
