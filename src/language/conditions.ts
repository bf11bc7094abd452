import type { Expression } from "./syntax.js";
import { binaryNode, literalNode } from "./tree.js";

/** The parts that a top-level `&` joins, in order. A part in parentheses stays whole. */
export function conjuncts(expression: Expression): Expression[] {
  if (expression.kind !== "binary" || expression.operator !== "&") return [expression];
  return [...conjuncts(expression.left), ...conjuncts(expression.right)];
}

/** TRUE if there are none. */
export function allOf(expressions: Expression[]): Expression {
  return expressions.length > 0 ? chain("&", expressions) : literalNode(true);
}

/** FALSE if there are none. */
export function anyOf(expressions: Expression[]): Expression {
  return expressions.length > 0 ? chain("|", expressions) : literalNode(false);
}

const LONGEST_CHAIN = 100;

/** A long chain is halved, which keeps the tree shallow. */
function chain(operator: "&" | "|", parts: Expression[]): Expression {
  if (parts.length <= LONGEST_CHAIN) return parts.reduce((left, right) => binaryNode(operator, left, right));
  const half = parts.length >> 1;
  return binaryNode(operator, chain(operator, parts.slice(0, half)), chain(operator, parts.slice(half)));
}
