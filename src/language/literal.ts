import { columnLength, isCoded, isMissingAt } from "../compute/column.js";
import { evaluateIn, scopeOf } from "./evaluate.js";
import { references } from "./references.js";
import type { Expression } from "./syntax.js";

/** The value of a constant such as `-1`, `1/3` or `'later'`. Undefined for NA, a list, a date or anything that reads data. */
export function literalValue(expression: Expression): number | string | boolean | undefined {
  if (references(expression).length > 0) return undefined;
  const { column } = evaluateIn(scopeOf({ size: 1, columns: new Map() }), expression);
  if (columnLength(column) !== 1 || isMissingAt(column, 0) || column.type === "date") return undefined;
  if (isCoded(column)) return column.levels[column.codes[0]];
  return column.type === "logical" ? column.values[0] === 1 : column.values[0];
}
