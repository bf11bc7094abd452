import type { BinaryOperator, UnaryOperator } from "./syntax.js";

/** From R's help page `Syntax`. A higher number binds more tightly. */
export const BINARY_PRECEDENCE: Record<BinaryOperator, number> = {
  "|": 1,
  "&": 2,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "==": 4,
  "!=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%%": 7,
  "%in%": 7,
  ":": 8,
  "^": 10,
};

export const UNARY_PRECEDENCE: Record<UnaryOperator, number> = { "!": 3, "-": 9, "+": 9 };

export function isComparison(operator: BinaryOperator): boolean {
  return BINARY_PRECEDENCE[operator] === BINARY_PRECEDENCE["=="];
}
