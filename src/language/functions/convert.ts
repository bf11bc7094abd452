import { columnLength, isCoded, isMissingAt } from "../../compute/column.js";
import { lookUp } from "../levels.js";
import { printBriefly, printText } from "../print.js";
import { refusalAt } from "../refuse.js";
import { type Computed, daysOf } from "../value.js";
import type { Invocation } from "./invocation.js";

export function isMissing({ required }: Invocation): Computed {
  const { column, perRow } = required("x");
  const values = new Float64Array(columnLength(column));
  for (let row = 0; row < values.length; row++) values[row] = isMissingAt(column, row) ? 1 : 0;
  return { column: { type: "logical", values }, perRow };
}

export function asDate({ required }: Invocation): Computed {
  const x = required("x");
  return { column: { type: "date", values: daysOf(x) }, perRow: x.perRow };
}

/** As in R, text is read as numbers, and a category gives the position of each level. */
export function asNumeric({ required }: Invocation): Computed {
  const { column, perRow, source } = required("x");
  if (!isCoded(column)) return { column: { type: "number", values: column.values }, perRow };
  const spelled = Float64Array.from(column.levels, readNumber);
  if (column.type === "text") return { column: { type: "number", values: lookUp(column.codes, spelled) }, perRow };
  const misleading = spelled.findIndex((number, code) => !Number.isNaN(number) && number !== code + 1);
  if (misleading >= 0) {
    const level = printText(column.levels[misleading]);
    const cause = `as.numeric() of a category gives positions, so level ${level} of ${printBriefly(source)} would be ${misleading + 1}`;
    throw refusalAt(source, "TYPE_MISMATCH", cause, "Give each level its number with ifelse().");
  }
  const positions = spelled.map((_, code) => code + 1);
  return { column: { type: "number", values: lookUp(column.codes, positions) }, perRow };
}

function readNumber(text: string): number {
  const match = /^\s*([+-]?)(?:(inf(?:inity)?)|(0x[\da-f]+|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?))\s*$/i.exec(text);
  if (!match) return Number.NaN;
  return (match[1] === "-" ? -1 : 1) * (match[2] ? Infinity : Number(match[3]));
}
