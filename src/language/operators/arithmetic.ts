import type { NumericColumn } from "../../compute/column.js";
import { refusalAt } from "../refuse.js";
import {
  type Computed,
  commonShape,
  constantNumbers,
  daysOf,
  numbersOf,
  singleNumber,
  strideOf,
  type Value,
} from "../value.js";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^" | "%%";

const MAX_SEQUENCE_LENGTH = 100_000;

export function arithmetic(operator: ArithmeticOperator, left: Value, right: Value): Computed {
  const { length, perRow } = commonShape([left, right]);
  const { type, a, b } = typedOperands(operator, left, right);
  return { column: { type, values: calculate(operator, a, b, length) }, perRow };
}

export function sign(operator: "+" | "-", operand: Value): Computed {
  const numbers = numbersOf(operand);
  // As in R, a negated 0 is −0, but a negated FALSE is not.
  const zero = operator === "-" && operand.column.type === "number" ? -0 : 0;
  const values = operator === "+" ? numbers : calculate("-", Float64Array.of(zero), numbers, numbers.length);
  return { column: { type: "number", values }, perRow: operand.perRow };
}

/** `from:to`, in steps of 1 or −1. */
export function sequence(from: Value, to: Value): Computed {
  const [first, last] = [singleNumber(from), singleNumber(to)];
  const length = Math.floor(Math.abs(last - first) + 1 + 2 ** -23);
  if (!(length <= MAX_SEQUENCE_LENGTH)) {
    throw refusalAt(to.source, "LIMIT_EXCEEDED", `A range may hold ${MAX_SEQUENCE_LENGTH} numbers`, "Use >= and <=.");
  }
  return constantNumbers(
    "number",
    Array.from({ length }, (_, i) => (last < first ? first - i : first + i)),
  );
}

function typedOperands(
  operator: ArithmeticOperator,
  left: Value,
  right: Value,
): { type: NumericColumn["type"]; a: Float64Array; b: Float64Array } {
  const [leftIsDate, rightIsDate] = [left.column.type === "date", right.column.type === "date"];
  if (operator === "-" && leftIsDate && rightIsDate) return { type: "number", a: daysOf(left), b: daysOf(right) };
  if (operator === "-" && (leftIsDate ? right : rightIsDate ? left : undefined)?.column.type === "text") {
    const { source } = leftIsDate ? right : left;
    throw refusalAt(source, "TYPE_MISMATCH", "Text cannot be subtracted", "Write as.Date('2024-01-31').");
  }
  if ((operator === "+" || operator === "-") && leftIsDate)
    return { type: "date", a: daysOf(left), b: numbersOf(right) };
  if (operator === "+" && rightIsDate) return { type: "date", a: numbersOf(left), b: daysOf(right) };
  return { type: "number", a: numbersOf(left), b: numbersOf(right) };
}

/** One loop an operator: a callback in a shared loop would not be inlined, and would box every number. */
export function calculate(
  operator: ArithmeticOperator,
  a: Float64Array,
  b: Float64Array,
  length: number,
): Float64Array {
  const result = new Float64Array(length);
  const strideA = strideOf(a);
  const strideB = strideOf(b);
  switch (operator) {
    case "+":
      for (let i = 0; i < length; i++) result[i] = a[i * strideA] + b[i * strideB];
      break;
    case "-":
      for (let i = 0; i < length; i++) result[i] = a[i * strideA] - b[i * strideB];
      break;
    case "*":
      for (let i = 0; i < length; i++) result[i] = a[i * strideA] * b[i * strideB];
      break;
    case "/":
      for (let i = 0; i < length; i++) result[i] = a[i * strideA] / b[i * strideB];
      break;
    case "^":
      for (let i = 0; i < length; i++) result[i] = power(a[i * strideA], b[i * strideB]);
      break;
    case "%%":
      for (let i = 0; i < length; i++) result[i] = modulo(a[i * strideA], b[i * strideB]);
      break;
  }
  return result;
}

/** The special cases are those of R's help page `Arithmetic`: 1^y and x^0 are 1, even for NA. */
function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || exponent === 0) return 1;
  if (base < 0 && !Number.isInteger(exponent)) return Number.NaN;
  return (base + 0) ** exponent;
}

/** The result has the sign of the divisor. */
function modulo(dividend: number, divisor: number): number {
  const remainder = dividend % divisor;
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? remainder + divisor : remainder + 0;
}
