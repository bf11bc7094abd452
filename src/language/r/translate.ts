import { printWith, type Spelling } from "../print.js";
import { referenceKey, references } from "../references.js";
import { isBuiltIn, isSummary, matchArguments } from "../signatures.js";
import type { Call, Expression, Formula } from "../syntax.js";
import { callNode, literalNode, mapChildren, nameNode, withoutParentheses } from "../tree.js";
import { rName, rNumber, rText } from "./literals.js";

// Where R's functions differ from ours by the type of a value, the script redefines them: see stand-ins.ts.

export interface TranslationOptions {
  /** For a model that `predict()` will evaluate on new rows: `mean(x)` and the like stay those of the whole cohort. */
  forNewRows?: boolean;
}

const R_SPELLING: Spelling = { name: rName, text: rText, number: rNumber };

/** Code to evaluate where the columns are in scope: in a formula, or inside `with(cohort, …)`. */
export function rExpression(expression: Expression, options: TranslationOptions = {}): string {
  return printWith(R_SPELLING, translate(expression, options));
}

/** Code that stands alone, and gives a vector with a value for each row of the data frame, even for a constant. */
export function rColumn(expression: Expression, dataFrame = "cohort"): string {
  const translated = translate(withoutParentheses(expression), {});
  const code = printWith(R_SPELLING, translated);
  if (translated.kind === "name") return `${dataFrame}$${code}`;
  const variesByRow = references(expression).some(({ cohortWide }) => !cohortWide);
  return variesByRow
    ? `with(${dataFrame}, ${code})`
    : `rep(with(${dataFrame}, ${code}), length.out = nrow(${dataFrame}))`;
}

export function rFormula({ response, predictors }: Formula, options: TranslationOptions = {}): string {
  return `${rExpression(response, options)} ~ ${printWith(R_SPELLING, translateTerms(predictors, options))}`;
}

const FORMULA_OPERATORS = ["+", "-", "*", "/", ":", "^", "%in%"];

function translateTerms(node: Expression, options: TranslationOptions): Expression {
  const isOperator = (node.kind === "binary" || node.kind === "unary") && FORMULA_OPERATORS.includes(node.operator);
  if (isOperator || node.kind === "parentheses") return mapChildren(node, (child) => translateTerms(child, options));
  // As a term, the matrix that scale() gives does no harm, and R itself keeps its centre and scale for new rows.
  const isScale = node.kind === "call" && node.name === "scale";
  return isScale ? mapChildren(node, (child) => translate(child, options)) : translate(node, options);
}

function translate(node: Expression, options: TranslationOptions, levelsMatter = false): Expression {
  if (node.kind === "name" || (node.kind === "call" && !isBuiltIn(node.name))) return nameNode(referenceKey(node));
  if (node.kind !== "call") return mapChildren(node, (child) => translate(child, options, levelsMatter));
  const { byParameter } = matchArguments(node);
  const countsLevels = node.name === "as.numeric" || byParameter.get("ref")?.kind === "number";
  const inner = isSummary(node.name) ? {} : options;
  const values = node.arguments.map((argument) => ({
    ...argument,
    value: translate(argument.value, inner, levelsMatter || countsLevels),
  }));
  const call = { ...node, arguments: values };
  if (isSummary(call.name)) {
    const ignoringMissing = byParameter.has("na.rm") ? call : withArgument(call, "na.rm", literalNode(true));
    const summary =
      call.name === "quantile" ? withArgument(ignoringMissing, "names", literalNode(false)) : ignoringMissing;
    return options.forNewRows ? inWholeCohort(summary) : summary;
  }
  const anchored = options.forNewRows ? anchor(call, levelsMatter) : call;
  return call.name === "scale" ? callNode("c", [anchored]) : anchored;
}

/** Makes explicit what a function would otherwise take from the rows that it is given. */
function anchor(call: Call, levelsMatter: boolean): Call {
  const { byParameter } = matchArguments(call);
  const x = byParameter.get("x");
  if (x === undefined) return call;
  if (call.name === "scale") {
    const attribute = (name: string, otherwise: string): Expression => {
      const isOff = byParameter.get(otherwise);
      if (isOff?.kind === "logical" && !isOff.value) return isOff;
      return inWholeCohort(callNode("attr", [call, literalNode(name)]));
    };
    return callNode("scale", [x, attribute("scaled:center", "center"), attribute("scaled:scale", "scale")]);
  }
  if (call.name === "factor" && !byParameter.has("levels") && (levelsMatter || byParameter.has("labels"))) {
    return withArgument(call, "levels", inWholeCohort(callNode("levels", [callNode("factor", [x])])));
  }
  const breaks = byParameter.get("breaks");
  if (breaks?.kind !== "number") return call;
  const listed = inWholeCohort(callNode("equal_breaks", [x, breaks]));
  return {
    ...call,
    arguments: call.arguments.map((each) => (each.value === breaks ? { ...each, value: listed } : each)),
  };
}

/** The script's second name for its data frame, which a column named `cohort` cannot hide. */
function inWholeCohort(node: Expression): Expression {
  return callNode("with", [nameNode(".cohort"), node]);
}

function withArgument(call: Call, name: string, value: Expression): Call {
  return { ...call, arguments: [...call.arguments, { name, value }] };
}
