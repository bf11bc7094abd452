import { compareByCodePoint, isCoded } from "../../compute/column.js";
import { describeType } from "../coerce.js";
import { formatNumber } from "../format-number.js";
import { asLabels, labelOf, lookUp, positionsIn } from "../levels.js";
import { printBriefly } from "../print.js";
import { refusalAt } from "../refuse.js";
import {
  type Computed,
  checkLevels,
  commonShape,
  daysOf,
  isUntypedMissing,
  labelsOf,
  numbersOf,
  strideOf,
  type Value,
} from "../value.js";

export type ComparisonOperator = "<" | "<=" | ">" | ">=" | "==" | "!=";

/** The answer when the left side is less than, equal to and greater than the right. */
const ANSWERS: Record<ComparisonOperator, [number, number, number]> = {
  "<": [1, 0, 0],
  "<=": [1, 1, 0],
  ">": [0, 0, 1],
  ">=": [0, 1, 1],
  "==": [0, 1, 0],
  "!=": [1, 0, 1],
};

export function compare(operator: ComparisonOperator, left: Value, right: Value): Computed {
  const { length, perRow } = commonShape([left, right]);
  const missing = [left, right].find(({ source }) => source.kind === "missing");
  if (missing && perRow) {
    throw refusalAt(missing.source, "BAD_VALUE", "A comparison with NA is never TRUE or FALSE", "Use is.na(x).");
  }
  const [a, b] = comparable(left, right, operator !== "==" && operator !== "!=");
  const strideA = strideOf(a);
  const strideB = strideOf(b);
  const [less, equal, greater] = ANSWERS[operator];
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const x = a[i * strideA];
    const y = b[i * strideB];
    values[i] = x < y ? less : x > y ? greater : x === y ? equal : Number.NaN;
  }
  return { column: { type: "logical", values }, perRow };
}

/** `%in%` is never missing: NA is in a list just if the list holds NA. */
export function isIn(left: Value, list: Value): Computed {
  if (list.perRow) {
    const cause = `%in% needs a list such as c('a', 'b'), but ${printBriefly(list.source)} has a value for each row`;
    throw refusalAt(list.source, "TYPE_MISMATCH", cause, "To compare two variables, use ==.");
  }
  const [a, listed] = comparable(left, list, false);
  const members = new Set(listed);
  const values = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) values[i] = members.has(a[i]) ? 1 : 0;
  return { column: { type: "logical", values }, perRow: left.perRow };
}

/** Numbers that are equal, and if need be ordered, as the two values are. */
function comparable(left: Value, right: Value, ordered: boolean): [Float64Array, Float64Array] {
  if (left.column.type === "date" || right.column.type === "date") return [daysOf(left), daysOf(right)];
  if (!isCoded(left.column) && !isCoded(right.column)) return [numbersOf(left), numbersOf(right)];
  for (const [one, other] of [
    [left, right],
    [right, left],
  ]) {
    if (ordered) checkOrdered(one, other);
    checkLevels(one, other);
    checkSpelling(one, other);
  }
  const [a, b] = [asLabels(left.column), asLabels(right.column)];
  // For equality the shorter list of levels is enough: whatever is not in it gets the one rank -1.
  const shorter = a.levels.length < b.levels.length ? a.levels : b.levels;
  const ranked = ordered ? [...new Set([...a.levels, ...b.levels])].sort(compareByCodePoint) : shorter;
  const ranksOf = (levels: string[]): Float64Array => new Float64Array(positionsIn(ranked, levels));
  return [lookUp(a.codes, ranksOf(a.levels)), lookUp(b.codes, ranksOf(b.levels))];
}

/** R would answer NA for a category, and would put 100 before "60". */
function checkOrdered(value: Value, other: Value): void {
  const { column, source } = value;
  if (column.type === "category") {
    const cause = `Only numbers, dates and text have an order, but ${describeType(column, source)}`;
    throw refusalAt(source, "TYPE_MISMATCH", cause, "List the levels that count: x %in% c('a', 'b').");
  }
  if (column.type === "text" && !isCoded(other.column) && !isUntypedMissing(other)) {
    const cause = `${describeType(other.column, other.source)}, but ${describeType(column, source)}`;
    throw refusalAt(source, "TYPE_MISMATCH", cause, "Write a number without quotes.");
  }
}

/** R compares a number with text by printing the number. Where that can never match, the text is a slip. */
function checkSpelling(numeric: Value, text: Value): void {
  const { column, source } = numeric;
  if (isCoded(column) || !isCoded(text.column) || isUntypedMissing(numeric)) return;
  if (text.perRow) {
    const { levels } = text.column;
    const misprinted = numeric.perRow
      ? undefined
      : column.values.find((value) => formatNumber(value) !== String(value) && levels.includes(String(value)));
    if (misprinted === undefined) return;
    throw refusalAt(
      source,
      "TYPE_MISMATCH",
      describeType(text.column, text.source),
      `Write '${misprinted}' in quotes.`,
    );
  }
  const reprint = (label: string): string =>
    labelOf(
      column.type,
      column.type === "logical" ? Number(label === "TRUE") : Number(label.replace("Inf", "Infinity")),
    );
  if (!numeric.perRow || labelsOf(text).every((label) => label !== "NA" && reprint(label) === label)) return;
  const cause = `${describeType(column, source)}, so it cannot be ${printBriefly(text.source)}`;
  throw refusalAt(text.source, "TYPE_MISMATCH", cause);
}
