import { printExpression } from "./print.js";
import { isBuiltIn, isSummary, matchArguments } from "./signatures.js";
import type { Call, Expression, Name } from "./syntax.js";
import { childrenOf, withoutParentheses } from "./tree.js";

export { builtInFunctionNames } from "./signatures.js";

/** A name, or a call of anything not built in (an index). The cohort supplies it as a column of the frame. */
export interface Reference {
  key: string;
  node: Name | Call;
  /** Somewhere it is under `mean()`, `scale()` or the like, so that one row's result depends on the other rows. */
  cohortWide: boolean;
}

/** Distinct by key, in order of first appearance. */
export function references(expression: Expression | Expression[]): Reference[] {
  const found = new Map<string, Reference>();
  const visit = (node: Expression, cohortWide: boolean): void => {
    if (node.kind === "name" || (node.kind === "call" && !isBuiltIn(node.name))) {
      const key = referenceKey(node);
      const earlier = found.get(key);
      found.set(key, { key, node: earlier?.node ?? node, cohortWide: cohortWide || (earlier?.cohortWide ?? false) });
      return;
    }
    const readsOtherRows = cohortWide || (node.kind === "call" && looksAcrossRows(node));
    for (const child of childrenOf(node)) visit(child, readsOtherRows);
  };
  for (const each of [expression].flat()) visit(each, false);
  return [...found.values()];
}

/** False for a constant, and for an expression that reads the data only through summaries such as mean(). */
export function variesByRow(node: Expression): boolean {
  if (node.kind === "name" || (node.kind === "call" && !isBuiltIn(node.name))) return true;
  return !(node.kind === "call" && isSummary(node.name)) && childrenOf(node).some(variesByRow);
}

/** A variable's name, or an index call as printed. A variable named like such a call keeps its backticks. */
export function referenceKey(node: Name | Call): string {
  const isAmbiguous = node.kind === "call" || /^at\(|^[\w.]+\((|[\d"].*|.* = .*)\)$/s.test(node.name);
  return isAmbiguous ? printExpression(node) : node.name;
}

function looksAcrossRows(call: Call): boolean {
  if (isSummary(call.name) || call.name === "scale") return true;
  // Their levels are those that the rows have.
  if (call.name === "relevel") return true;
  if (call.name === "factor") return !matchArguments(call).byParameter.has("levels");
  if (call.name !== "cut") return false;
  const breaks = matchArguments(call).byParameter.get("breaks");
  return breaks === undefined || !isSurelyList(breaks);
}

function isSurelyList(breaks: Expression): boolean {
  const node = withoutParentheses(breaks);
  if (node.kind === "binary") return node.operator === ":" || isSurelyList(node.left) || isSurelyList(node.right);
  return node.kind === "call" && node.name === "c" && node.arguments.length > 1;
}
