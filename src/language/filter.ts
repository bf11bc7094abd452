import { Refusal } from "../compute/refusal.js";
import { allOf, anyOf } from "./conditions.js";
import { checkSize, MAX_CHARACTERS } from "./limits.js";
import { printExpression } from "./print.js";
import type { Expression } from "./syntax.js";
import { binaryNode, callNode, literalNode, nameNode } from "./tree.js";

/** The typed form of a condition. A field that is null is not given. */
export interface Filter {
  all?: readonly Filter[] | null;
  any?: readonly Filter[] | null;
  not?: Filter | null;
  variable?: string | null;
  equals?: unknown;
  in?: readonly unknown[] | null;
  atLeast?: unknown;
  atMost?: unknown;
  above?: unknown;
  below?: unknown;
  missing?: boolean | null;
}

const COMPARISONS = [
  ["equals", "=="],
  ["atLeast", ">="],
  ["atMost", "<="],
  ["above", ">"],
  ["below", "<"],
] as const;

/** Each level can print two brackets, and the printed form must stay within the parser's limit. */
const MAX_FILTER_DEPTH = 16;

/** The conditions of one node must all hold. No condition on a missing value holds, negated or not, except `missing`. */
export function filterExpression(filter: Filter): Expression {
  const expression = translate(filter, "filter", 1);
  checkSize(expression);
  if (printExpression(expression).length > MAX_CHARACTERS) {
    throw new Refusal("LIMIT_EXCEEDED", `Written out, a filter may have ${MAX_CHARACTERS} characters; this has more.`);
  }
  return expression;
}

function translate(filter: Filter, path: string, depth: number): Expression {
  if (depth > MAX_FILTER_DEPTH) {
    throw new Refusal("LIMIT_EXCEEDED", `Filters may be nested ${MAX_FILTER_DEPTH} deep; these go deeper.`);
  }
  const translateEach = (filters: readonly Filter[], place: string): Expression[] =>
    nonEmpty(filters, place).map((each, i) => translate(each, `${place}[${i}]`, depth + 1));
  const conditions = conditionsOnVariable(filter, path);
  if (filter.all) conditions.push(allOf(translateEach(filter.all, `${path}.all`)));
  if (filter.any) conditions.push(anyOf(translateEach(filter.any, `${path}.any`)));
  if (filter.not) conditions.push(not(translate(filter.not, `${path}.not`, depth + 1)));
  if (conditions.length === 0)
    throw senseless(`${path} is empty. Give it a variable and a condition, or all, any or not.`);
  return allOf(conditions);
}

function conditionsOnVariable(filter: Filter, path: string): Expression[] {
  const variable = nameNode(filter.variable ?? "");
  const isMissing = callNode("is.na", [variable]);
  const conditions = COMPARISONS.flatMap(([field, operator]) =>
    filter[field] == null ? [] : [binaryNode(operator, variable, literal(filter[field], `${path}.${field}`))],
  );
  if (filter.in) {
    const values = nonEmpty(filter.in, `${path}.in`).map((value, i) => literal(value, `${path}.in[${i}]`));
    if (new Set(filter.in.map((value) => typeof value)).size > 1) throw senseless(`${path}.in mixes types of value.`);
    // `%in%` alone is FALSE for a missing value, which `not` would turn into TRUE.
    const isListed = binaryNode("%in%", variable, callNode("c", values));
    conditions.push(callNode("ifelse", [isMissing, { kind: "missing", position: 0 }, isListed]));
  }
  if (filter.missing === true && conditions.length > 0) {
    throw senseless(`${path} asks for a missing value that also meets a condition. For either, use any.`);
  }
  if (filter.missing != null) conditions.push(filter.missing ? isMissing : not(isMissing));
  if (conditions.length > 0 && !filter.variable) throw senseless(`${path} has a condition but names no variable.`);
  if (conditions.length === 0 && filter.variable != null) {
    throw senseless(
      `${path} names ${filter.variable} but has no condition. To find missing values, use missing: true.`,
    );
  }
  return conditions;
}

function not(condition: Expression): Expression {
  const operand: Expression =
    condition.kind === "binary" ? { kind: "parentheses", inner: condition, position: 0 } : condition;
  return { kind: "unary", operator: "!", operand, position: 0 };
}

function literal(value: unknown, path: string): Expression {
  const isNumber = typeof value === "number" && Number.isFinite(value);
  if (isNumber || typeof value === "string" || typeof value === "boolean") return literalNode(value);
  throw senseless(`${path} must be a number, a string or a boolean.`);
}

function nonEmpty<T>(list: readonly T[], path: string): readonly T[] {
  if (list.length === 0) throw senseless(`${path} is an empty list.`);
  return list;
}

function senseless(message: string): Refusal {
  return new Refusal("BAD_ARGUMENT", message);
}
