import { type Column, isCoded } from "../../compute/column.js";
import { formatDate } from "../dates.js";
import type { Frame } from "../frame.js";
import { labelOf } from "../levels.js";
import { rColumnName, rName, rNumber, rText } from "./literals.js";

const LINE_WIDTH = 116;
/** Rscript parses a statement anew after each of its lines, so the time that one takes is quadratic in its length. */
const MAX_LINES_A_STATEMENT = 500;
const VALUES_A_PIECE = 150;
/** A column cannot be passed to `data.frame()` under one of these names. */
const PARAMETERS = ["row.names", "check.rows", "check.names", "fix.empty.names", "stringsAsFactors"];

/** Statements that make the data frame `name`, with exactly the frame's values. */
export function rDataFrame(name: string, frame: Frame): string[] {
  const keys = [...frame.columns.keys()];
  const fitsOneCall = keys.length > 0 && !keys.some((key) => PARAMETERS.includes(key));
  const isSmall = frame.size > 0 && frame.size * keys.length <= 40 * MAX_LINES_A_STATEMENT;
  const oneCall = fitsOneCall && isSmall ? inOneCall(name, frame) : [];
  return oneCall.length > 0 && oneCall.length <= MAX_LINES_A_STATEMENT ? oneCall : inPieces(name, frame);
}

function inOneCall(name: string, frame: Frame): string[] {
  const columns = [...frame.columns].flatMap(([key, column]) => {
    const levels = isCoded(column) ? vector(column.levels.map(rText), "  ") : "";
    const elements = elementsOf(column);
    const values = vector(elements, "  ");
    const typed = elements.every((each) => each === "NA") ? `as.${modeOf(column)}(${values})` : values;
    return `  ${rName(key)} = ${converted(column, typed, levels)},`.split("\n");
  });
  return [`${name} <- data.frame(`, ...columns, "  check.names = FALSE, stringsAsFactors = FALSE", ")"];
}

function inPieces(name: string, frame: Frame): string[] {
  const columns = [...frame.columns].flatMap(([key, column]) => {
    return [
      ...fill("values", modeOf(column), elementsOf(column)),
      ...(column.type === "category" ? fill("labels", "character", column.levels.map(rText)) : []),
      `${name}[[${rText(rColumnName(key))}]] <- ${converted(column, "values", "labels")}`,
    ];
  });
  return [`${name} <- data.frame(row.names = seq_len(${frame.size}))`, ...columns];
}

function fill(name: string, mode: string, elements: string[]): string[] {
  const statements = [`${name} <- ${mode}(${elements.length})`];
  for (let first = 0; first < elements.length; first += VALUES_A_PIECE) {
    const piece = elements.slice(first, first + VALUES_A_PIECE);
    statements.push(`${name}[${first + 1}:${first + piece.length}] <- ${vector(piece, "")}`);
  }
  return statements;
}

function modeOf({ type }: Column): string {
  return type === "logical" ? "logical" : type === "number" ? "numeric" : "character";
}

function converted(column: Column, values: string, levels: string): string {
  if (column.type === "category") return `factor(${values}, levels = ${levels})`;
  if (column.type !== "date") return values;
  return hasWholeDays(column.values) ? `as.Date(${values})` : `.Date(as.numeric(${values}))`;
}

function elementsOf(column: Column): string[] {
  if (isCoded(column)) {
    const labels = column.levels.map(rText);
    return Array.from(column.codes, (code) => labels[code] ?? "NA");
  }
  const { type, values } = column;
  const spellsDates = type === "date" && hasWholeDays(values);
  return Array.from(values, (value) => {
    if (Number.isNaN(value)) return "NA";
    if (type === "logical") return labelOf(type, value);
    if (type === "number") return rNumber(value);
    return `"${spellsDates ? formatDate(value) : rNumber(value)}"`;
  });
}

/** A derived date, such as a midpoint, can fall within a day. */
function hasWholeDays(days: Float64Array): boolean {
  return days.every((day) => Number.isNaN(day) || (Number.isInteger(day) && Math.abs(day) < 350_000));
}

/** `c(…)`, over several lines if it is long. */
function vector(elements: string[], indent: string): string {
  if (elements.length === 0) return "character()";
  const lines = [""];
  for (const element of elements) {
    const last = lines.length - 1;
    if (lines[last] === "") lines[last] = element;
    else if (lines[last].length + element.length + 3 <= LINE_WIDTH) lines[last] += `, ${element}`;
    else lines.push(element);
  }
  if (lines.length === 1 && lines[0].length <= 60) return `c(${lines[0]})`;
  return `c(\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent})`;
}
