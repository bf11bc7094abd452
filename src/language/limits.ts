import { refusalAt } from "./refuse.js";
import type { Expression } from "./syntax.js";
import { childrenOf } from "./tree.js";

export const MAX_CHARACTERS = 100_000;
/** R's parser stops at 50 open brackets, and a script adds a few of its own. */
export const MAX_NESTING = 40;
/** Room for a chain of 500 terms, and far from the depth at which a recursive walk or a structured clone overflows. */
export const MAX_DEPTH = 600;
/** Each operation is a pass over the rows. */
export const MAX_OPERATIONS = 2000;

/** Refuses a tree that is too deep or too costly. It uses no recursion, so that every later walk may. */
export function checkSize(expression: Expression): void {
  const pending = [{ node: expression, depth: 1 }];
  let operations = 0;
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, depth } = next;
    const children = childrenOf(node);
    const isSignedNumber = node.kind === "unary" && node.operand.kind === "number";
    if (children.length > 0 && !isSignedNumber) operations++;
    if (depth > MAX_DEPTH || operations > MAX_OPERATIONS) {
      const cause = `An expression may have ${MAX_OPERATIONS} operations, and ${MAX_DEPTH} in one chain; this has more`;
      throw refusalAt(node, "LIMIT_EXCEEDED", cause, "For many alternatives, write x %in% c(...).");
    }
    for (const child of children) pending.push({ node: child, depth: depth + 1 });
  }
}
