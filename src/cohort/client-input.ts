import { Refusal } from "../compute/refusal.js";
import { filterExpression } from "../language/filter.js";
import { parseExpression, parseFormula } from "../language/parse.js";
import type { Expression, Formula } from "../language/syntax.js";
import { asSyntaxTree } from "./engine/cache-key.js";

// What the resolvers need of the layers below the cohort.

export { printExpression } from "../language/print.js";
export { type Expression, type Formula, Refusal };

export function readExpression(text: string): Expression {
  return asSyntaxTree(parseExpression(text));
}

export function readFormula(text: string): Formula {
  return asSyntaxTree(parseFormula(text));
}

export interface Restriction {
  where?: Expression | null;
  filter?: Parameters<typeof filterExpression>[0] | null;
}

export function conditionsIn({ where, filter }: Restriction): Expression[] {
  return [...(where ? [where] : []), ...(filter ? [filterExpression(filter)] : [])];
}
