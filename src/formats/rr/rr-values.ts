import type { FileProblem } from "../../compute/refusal.js";
import { fileRefusal, MAX_PROBLEMS, quoted } from "../file-refusal.js";
import { isUsualMissingCode } from "../text/missing-codes.js";
import { type DecimalMark, numeralKind, plainNumeral } from "../text/numerals.js";
import type { RrColumn, RrUnit } from "./rr-column.js";

/** A column's numbers, whose unit is not yet known. */
export interface RrValues {
  column: RrColumn;
  /** In ms, were the file in each unit. */
  msIfIn: Record<RrUnit, Float64Array>;
  notices: string[];
}

/** Refuses every cell that is no number: leaving one out would join beats that are not neighbours. */
export function parseValues(column: RrColumn): RrValues {
  const { cells } = column;
  const { mark, notices } = chooseMark(cells);
  const msIfIn = { ms: new Float64Array(cells.length), s: new Float64Array(cells.length) };
  const problems: FileProblem[] = [];
  for (let i = 0; i < cells.length && problems.length <= MAX_PROBLEMS; i++) {
    const numeral = plainNumeral(cells[i], mark) ?? "NaN";
    // Moving the exponent is exact where multiplying is not: 1.001 * 1000 is 1000.9999999999999.
    const [digits, exponent = "0"] = numeral.split(/e/i);
    msIfIn.ms[i] = Number(numeral);
    msIfIn.s[i] = Number(`${digits}e${Number(exponent) + 3}`);
    if (Number.isFinite(msIfIn.s[i])) continue;
    const cause = isUsualMissingCode(cells[i])
      ? `A value is missing${cells[i] && ` (${cells[i]})`}. The beats on either side are not neighbours: mend or split the file.`
      : `${quoted(cells[i])} is not a number.`;
    problems.push(problemAt(column, i, cause));
  }
  if (problems.length > 0) throw fileRefusal(problems);
  return { column, msIfIn, notices };
}

export function problemAt({ lines }: RrColumn, position: number, cause: string): FileProblem {
  const sharesLine = lines.length > 1 && lines[0] === lines[1];
  return { row: lines[position], cause: sharesLine ? `Value ${position + 1}: ${cause}` : cause };
}

function chooseMark(cells: string[]): { mark: DecimalMark; notices: string[] } {
  const kinds = cells.map(numeralKind);
  const count = (kind: string): number => kinds.filter((other) => other === kind).length;
  const ambiguous = cells.find((_, i) => kinds[i] === "ambiguous");
  let mark: DecimalMark = count(",") > count(".") ? "," : ".";
  if (ambiguous !== undefined && count(",") + count(".") === 0) {
    const written = ambiguous.includes(",") ? "," : ".";
    // Beside 812, 1,012 is a thousand and twelve. Alone it is in seconds, which comes to the same.
    const isGrouped =
      cells.some((cell) => /^\d{3}$/.test(cell)) &&
      cells.every((cell, i) => kinds[i] !== "ambiguous" || /^\d\d?\D/.test(cell));
    if (isGrouped) return { mark: written === "," ? "." : ",", notices: ["Thousands separators were read."] };
    mark = written;
  }
  return { mark, notices: mark === "," ? ["Commas were read as decimal marks."] : [] };
}
