import { printWith, type Spelling } from "../print.js";
import { referenceKey, variesByRow } from "../references.js";
import { isBuiltIn, isSummary, matchArguments } from "../signatures.js";
import type { Call, Expression, Formula } from "../syntax.js";
import { callNode, literalNode, mapChildren, nameNode, withoutParentheses } from "../tree.js";
import { rName, rNumber, rText } from "./literals.js";

// Where R's functions differ from ours by the type of a value, the script redefines them: see stand-ins.ts.

const R_SPELLING: Spelling = { name: rName, text: rText, number: rNumber };

/** Code to evaluate where the columns are in scope: in a formula, or inside `with(cohort, …)`. */
export function rExpression(expression: Expression): string {
  return printWith(R_SPELLING, translate(expression));
}

/** Code that stands alone, and gives a vector with a value for each row of the data frame, even for a constant. */
export function rColumn(expression: Expression, dataFrame = "cohort"): string {
  const translated = translate(withoutParentheses(expression));
  const code = printWith(R_SPELLING, translated);
  if (translated.kind === "name") return `${dataFrame}$${code}`;
  return variesByRow(expression)
    ? `with(${dataFrame}, ${code})`
    : `rep(with(${dataFrame}, ${code}), length.out = nrow(${dataFrame}))`;
}

export function rFormula({ response, predictors }: Formula): string {
  // As a term, the matrix that scale() gives does no harm, and R itself keeps its centre and scale for new rows.
  const translated = mapFormulaVariables(predictors, (variable) =>
    variable.kind === "call" && variable.name === "scale" ? mapChildren(variable, translate) : translate(variable),
  );
  return `${rExpression(response)} ~ ${printWith(R_SPELLING, translated)}`;
}

const FORMULA_OPERATORS = ["+", "-", "*", "/", ":", "^", "%in%"];

/** Changes what stands between a formula's own operators. */
export function mapFormulaVariables(node: Expression, change: (variable: Expression) => Expression): Expression {
  const isOperator = (node.kind === "binary" || node.kind === "unary") && FORMULA_OPERATORS.includes(node.operator);
  if (!isOperator && node.kind !== "parentheses") return change(node);
  return mapChildren(node, (child) => mapFormulaVariables(child, change));
}

function translate(node: Expression): Expression {
  if (node.kind === "name" || (node.kind === "call" && !isBuiltIn(node.name))) return nameNode(referenceKey(node));
  if (node.kind !== "call") return mapChildren(node, translate);
  const call = { ...node, arguments: node.arguments.map((each) => ({ ...each, value: translate(each.value) })) };
  if (!isSummary(call.name)) return call.name === "scale" ? callNode("c", [call]) : call;
  const saysSo = matchArguments(node).byParameter.has("na.rm");
  const ignoringMissing = saysSo ? call : withArgument(call, "na.rm", literalNode(true));
  return call.name === "quantile" ? withArgument(ignoringMissing, "names", literalNode(false)) : ignoringMissing;
}

function withArgument(call: Call, name: string, value: Expression): Call {
  return { ...call, arguments: [...call.arguments, { name, value }] };
}
