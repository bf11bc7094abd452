import {
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLInputType,
  getNamedType,
  isInputObjectType,
} from "graphql";
import { Refusal, readExpression, readFormula } from "../../cohort/client-input.js";

type Field = GraphQLField<unknown, unknown>;
type Values = Record<string, unknown>;

interface Declared {
  name: string;
  type: GraphQLInputType;
  defaultValue: unknown;
}

const PARSERS = new Map<string, (text: string) => unknown>([
  ["Expression", readExpression],
  ["Formula", readFormula],
]);

/**
 * Gives a resolver its expressions and formulas parsed, its `level` checked, and defaults in place of nulls.
 * A scalar's own parser would fail the whole request; here a slip is an error on that field alone.
 */
export function withParsedArguments({ args: declared, resolve }: Field): Field["resolve"] {
  if (declared.length === 0) return resolve;
  const inner = resolve ?? defaultFieldResolver;
  return (parent, args: Values, context, info) => {
    if (typeof args.level === "number" && !(args.level > 0 && args.level < 1)) {
      throw new Refusal("BAD_ARGUMENT", `\`level\` must be between 0 and 1, such as 0.95; it is ${args.level}.`);
    }
    return inner(parent, readAll(declared, args), context, info);
  };
}

function readAll(declared: readonly Declared[], given: Values): Values {
  const values: Values = {};
  for (const { name, type, defaultValue } of declared) {
    const value = given[name] ?? defaultValue ?? given[name];
    if (value !== undefined) values[name] = read(name, type, value);
  }
  return values;
}

function read(name: string, type: GraphQLInputType, value: unknown): unknown {
  const named = getNamedType(type);
  const parse = PARSERS.get(named.name);
  if (value === null || !(parse || isInputObjectType(named))) return value;
  if (Array.isArray(value)) return value.map((item) => read(name, type, item));
  if (isInputObjectType(named)) return readAll(Object.values(named.getFields()), value as Values);
  if (typeof value !== "string") throw new Refusal("BAD_ARGUMENT", `\`${name}\` must be text, in double quotes.`);
  try {
    return parse?.(value);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `In \`${name}\`: ${error.message}`, error.details);
  }
}
