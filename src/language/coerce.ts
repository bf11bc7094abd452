import { type Column, isCoded } from "../compute/column.js";
import { asFactor } from "./levels.js";
import { printBriefly, printText } from "./print.js";
import { refusalAt } from "./refuse.js";
import type { Expression } from "./syntax.js";

export { asFactor } from "./levels.js";

const TYPE_PHRASES: Record<Column["type"], string> = {
  number: "a number",
  logical: "TRUE or FALSE",
  date: "a date",
  category: "a category",
  text: "text",
};

/** Such as "age is a number", for a message. */
export function describeType(column: Column, expression: Expression): string {
  return `${printBriefly(expression)} is ${TYPE_PHRASES[column.type]}`;
}

/** A logical counts as 0 or 1. The result may be the column's own array. */
export function asNumbers(column: Column, expression: Expression): Float64Array {
  if (column.type === "number" || column.type === "logical") return column.values;
  const hint = column.type === "date" ? "A date minus a date is a number of days." : "";
  throw refusalAt(expression, "TYPE_MISMATCH", `A number is needed, but ${describeType(column, expression)}`, hint);
}

/** 1, 0 or NaN a row. Other codes are refused: whether 2 means dead or censored is not ours to guess. */
export function asCondition(column: Column, expression: Expression): Float64Array {
  if (column.type === "logical") return column.values;
  if (column.type === "number" && isZeroOrOne(column.values)) return column.values;
  const { levels } = asFactor(column);
  const quoted = isCoded(column) || column.type === "date" ? levels.map(printText) : levels;
  const listed = quoted.slice(0, 5).join(", ") + (levels.length > 5 ? ", …" : "");
  const name = printBriefly(expression);
  const found = levels.length > 0 ? `${name} has the values ${listed}` : describeType(column, expression);
  const cause = `A condition must be TRUE or FALSE, or 0 or 1, but ${found}`;
  const operand = expression.kind === "binary" ? `(${name})` : name;
  const hint = levels.length > 0 ? `Say which value counts, as in ${operand} == ${quoted.at(-1)}.` : "";
  throw refusalAt(expression, column.type === "number" ? "BAD_VALUE" : "TYPE_MISMATCH", cause, hint);
}

function isZeroOrOne(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value !== 0 && value !== 1 && !Number.isNaN(value)) return false;
  }
  return true;
}
