import type { Refusal } from "../../compute/refusal.js";
import { printBriefly, printExpression } from "../print.js";
import { refusalAt } from "../refuse.js";
import type { Expression } from "../syntax.js";

/** A term as a set of variables: bit i stands for the i-th variable to appear in the formula. */
export type VariableSet = bigint;

export interface Expansion {
  /** Everything named, by its label, in order of appearance: also what a `-` removes, as in R. */
  variables: Map<string, Expression>;
  terms: VariableSet[];
  intercept: boolean;
}

/** Above the limit on columns, as `-` may yet remove some. */
const MAX_TERMS = 2000;

/** The algebra of Wilkinson and Rogers, with the terms in the order that R gives before it sorts them by degree. */
export function expandOperators(predictors: Expression, response: Expression): Expansion {
  const variables = new Map([[printExpression(response), response]]);
  const bits = new Map([[printExpression(response), 1n]]);
  let intercept = true;

  const variable = (node: Expression): VariableSet[] => {
    const label = printExpression(node);
    const bit = bits.get(label) ?? 1n << BigInt(bits.size);
    bits.set(label, bit);
    if (!variables.has(label)) variables.set(label, node);
    return [bit];
  };

  const operand = (node: Expression, adding: boolean): VariableSet[] => {
    const terms = expand(node, adding);
    if (terms.length > 0) return terms;
    throw refusalAt(node, "BAD_FORMULA", `${printBriefly(node)} has no term to combine`, ARITHMETIC_HINT);
  };

  const expand = (node: Expression, adding: boolean): VariableSet[] => {
    if (node.kind === "number" && (node.value === 0 || node.value === 1)) {
      intercept = (node.value === 1) === adding;
      return [];
    }
    if (node.kind === "name" || node.kind === "call") return variable(node);
    if (node.kind === "parentheses") return expand(node.inner, adding);
    if (node.kind === "unary") {
      if (node.operator === "!") return variable(node);
      if (node.operator === "+") return expand(node.operand, adding);
      expand(node.operand, !adding);
      return [];
    }
    if (node.kind !== "binary") throw notATerm(node);
    const { operator } = node;
    if (operator === "+") return distinct(node, [...expand(node.left, adding), ...expand(node.right, adding)]);
    if (operator === "-") {
      const kept = expand(node.left, adding);
      const removed = new Set(expand(node.right, !adding));
      return kept.filter((term) => !removed.has(term));
    }
    if (operator === "^") return power(node, operand(node.left, adding), node.right);
    if (operator !== ":" && operator !== "*" && operator !== "/" && operator !== "%in%") return variable(node);
    const left = operand(node.left, adding);
    const right = operand(node.right, adding);
    if (operator === ":") return products(node, left, right);
    if (operator === "*") return distinct(node, [...left, ...right, ...products(node, left, right)]);
    if (operator === "/") return distinct(node, [...left, ...products(node, [union(left)], right)]);
    return products(node, left, [union(right)]);
  };

  const terms = expand(predictors, true);
  return { variables, terms, intercept };
}

const ARITHMETIC_HINT = "In a formula, arithmetic goes inside I(), as in I(age/10).";

function notATerm(node: Expression): Refusal {
  const hint = node.kind === "text" ? "Write a name without quotes, or in backticks." : ARITHMETIC_HINT;
  return refusalAt(node, "BAD_FORMULA", `${printBriefly(node)} cannot be a term`, hint);
}

function union(terms: VariableSet[]): VariableSet {
  return terms.reduce((all, term) => all | term, 0n);
}

function products(node: Expression, left: VariableSet[], right: VariableSet[]): VariableSet[] {
  const terms = new Set<VariableSet>();
  for (const a of left) {
    for (const b of right) terms.add(a | b);
    checkCount(node, terms.size);
  }
  return [...terms];
}

function power(node: Expression, base: VariableSet[], exponent: Expression): VariableSet[] {
  if (exponent.kind !== "number" || !Number.isInteger(exponent.value) || exponent.value < 2) {
    const cause = "In a formula, ^ crosses terms, and needs a whole number from 2";
    throw refusalAt(exponent, "BAD_FORMULA", cause, "For a power, write I(x^0.5).");
  }
  let terms = base;
  for (let degree = 2; degree <= Math.min(exponent.value, base.length + 1); degree++) {
    const crossed = products(node, base, terms);
    if (crossed.every((term, i) => term === terms[i])) break;
    terms = crossed;
  }
  return terms;
}

function distinct(node: Expression, terms: VariableSet[]): VariableSet[] {
  const kept = [...new Set(terms)];
  checkCount(node, kept.length);
  return kept;
}

function checkCount(node: Expression, count: number): void {
  if (count <= MAX_TERMS) return;
  throw refusalAt(node, "LIMIT_EXCEEDED", `${printBriefly(node)} expands to more than ${MAX_TERMS} terms`);
}
