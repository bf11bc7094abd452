import { printBriefly, printExpression } from "../print.js";
import { refusalAt } from "../refuse.js";
import { matchArguments } from "../signatures.js";
import type { Call, Expression, Formula } from "../syntax.js";
import { binaryNode, literalNode, withoutParentheses } from "../tree.js";
import { expandOperators } from "./expand-operators.js";

export interface Term {
  /** As R names it: `factor(sex):age`. */
  label: string;
  /** The labels of the variables that it multiplies. */
  variables: string[];
}

export interface SurvivalResponse {
  /** Present for start-stop rows, whose `time` is the stop. */
  start?: Expression;
  time: Expression;
  event: Expression;
}

export interface ExpandedFormula {
  response: Expression;
  /** Present if the response is `Surv()`. */
  survival?: SurvivalResponse;
  intercept: boolean;
  /** In R's order, without the specials below. A covariate's interaction with `strata()` is among them. */
  terms: Term[];
  /** Every variable on the right by its label, `strata()` calls too. One that `-` removes still costs its missing rows, as in R. */
  variables: Map<string, Expression>;
  /** The terms that hold nothing but `strata()`. */
  strataTerms: Term[];
  /** The arguments of all `strata()` calls. */
  strata: Expression[];
  offsets: Expression[];
  cluster?: Expression;
  /** The `group` of `(1 | group)`. */
  randomGroup?: Expression;
}

export function expandFormula(formula: Formula): ExpandedFormula {
  const { response } = formula;
  const expansion = expandOperators(formula.predictors, response);
  const named = [...expansion.variables];
  const expanded: ExpandedFormula = {
    response,
    survival: survivalResponse(withoutParentheses(response)),
    intercept: expansion.intercept,
    terms: [],
    variables: new Map(),
    strataTerms: [],
    strata: [],
    offsets: [],
  };
  const used = new Set<Expression>();
  for (const set of expansion.terms) {
    const members = named.filter((_, i) => (set >> BigInt(i)) & 1n);
    const nodes = members.map(([, node]) => node);
    for (const node of nodes) used.add(node);
    if (nodes.length === 1 && nodes[0] === response) {
      throw refusalAt(response, "BAD_FORMULA", `${printBriefly(response)} is the outcome, so it cannot be a term too`);
    }
    const special = nodes.find(standsAlone);
    if (special && nodes.length > 1) {
      throw refusalAt(special, "BAD_FORMULA", `${printBriefly(special)} cannot be part of an interaction`);
    }
    const variables = members.map(([label]) => label);
    if (special) addSpecial(expanded, special);
    else
      (nodes.every(isStrata) ? expanded.strataTerms : expanded.terms).push({ label: variables.join(":"), variables });
  }
  for (const [label, node] of named) {
    if (node.kind === "name" && node.name === ".") {
      throw refusalAt(node, "BAD_FORMULA", "A . for all other variables is not supported", "Name each term.");
    }
    if (node === response && !used.has(node)) continue;
    if ((standsAlone(node) || isStrata(node)) && !used.has(node)) {
      throw refusalAt(node, "BAD_FORMULA", `${printBriefly(node)} cannot be subtracted`);
    }
    if (!standsAlone(node)) expanded.variables.set(label, node);
    expanded.strata.push(...strataArguments(node));
  }
  expanded.terms.sort((a, b) => a.variables.length - b.variables.length);
  return expanded;
}

/** All that is evaluated for the formula. */
export function formulaExpressions(formula: Formula): Expression[] {
  return evaluatedExpressions(expandFormula(formula));
}

export function evaluatedExpressions(formula: ExpandedFormula): Expression[] {
  const { survival, response, variables, strata, offsets, cluster, randomGroup } = formula;
  const outcome = survival ? [survival.start, survival.time, survival.event] : [response];
  const covariates = [...variables.values()].filter((node) => !isStrata(node));
  return [...outcome, ...covariates, ...strata, ...offsets, cluster, randomGroup].filter((node) => node !== undefined);
}

/** The formula written out with just the terms labelled, and all its specials. */
export function formulaWithTerms(formula: ExpandedFormula, labels: string[]): Formula {
  const { response, terms, strataTerms, variables, offsets, cluster, randomGroup } = formula;
  const wrap = (name: string, value: Expression): Expression => ({
    kind: "call",
    name,
    arguments: [{ value }],
    position: 0,
  });
  const parts = [...terms.filter(({ label }) => labels.includes(label)), ...strataTerms].map((term) =>
    term.variables.flatMap((label) => variables.get(label) ?? []).reduce((a, b) => binaryNode(":", a, b)),
  );
  if (!formula.intercept) parts.unshift(literalNode(0));
  if (parts.length === 0) parts.push(literalNode(1));
  parts.push(...offsets.map((offset) => wrap("offset", offset)));
  if (cluster) parts.push(wrap("cluster", cluster));
  if (randomGroup)
    parts.push({ kind: "parentheses", inner: binaryNode("|", literalNode(1), randomGroup), position: 0 });
  return { response, predictors: parts.reduce((a, b) => binaryNode("+", a, b)) };
}

export function isStrata(node: Expression): boolean {
  return node.kind === "call" && node.name === "strata";
}

export function strataArguments(node: Expression): Expression[] {
  return node.kind === "call" && node.name === "strata" ? matchArguments(node).rest : [];
}

function standsAlone(node: Expression): boolean {
  if (node.kind === "binary") return node.operator === "|";
  return node.kind === "call" && (node.name === "offset" || node.name === "cluster");
}

function addSpecial(formula: ExpandedFormula, node: Expression): void {
  if (node.kind === "binary") {
    const isNested = node.right.kind === "binary" && ["/", ":", "+", "*"].includes(node.right.operator);
    if (printExpression(node.left) !== "1" || isNested || formula.randomGroup) {
      const cause = "A formula can have just one random effect, an intercept for one grouping: (1 | group)";
      throw refusalAt(node, "BAD_FORMULA", cause, "For 'a or b' as a term, write I(a | b).");
    }
    formula.randomGroup = node.right;
  } else if (node.kind === "call") {
    const [argument] = matchArguments(node).byParameter.values();
    if (node.name === "offset") formula.offsets.push(argument);
    else if (formula.cluster) throw refusalAt(node, "BAD_FORMULA", "A formula can have just one cluster()");
    else formula.cluster = argument;
  }
}

function survivalResponse(response: Expression): SurvivalResponse | undefined {
  if (response.kind !== "call" || response.name !== "Surv") return undefined;
  const [first, second, third] = survivalArguments(response);
  if (second) return third ? { start: first, time: second, event: third } : { time: first, event: second };
  // As in R, a time alone means that every row has the event.
  return { time: first, event: literalNode(true) };
}

function survivalArguments(call: Call): Expression[] {
  const { byParameter } = matchArguments(call);
  return ["time", "time2", "event"].flatMap((parameter) => byParameter.get(parameter) ?? []);
}
