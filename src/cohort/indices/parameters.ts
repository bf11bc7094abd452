import { Refusal } from "../../compute/refusal.js";
import { didYouMean } from "../../language/nearest.js";

/** A list is never a user's: it holds a recording's beat corrections. */
export type ArgumentValue = number | boolean | string | number[];
/** Checked, with defaults filled in. An optional argument that was not given is absent. */
export type Arguments = Record<string, ArgumentValue | undefined>;

interface Bounds {
  atLeast?: number;
  above?: number;
  atMost?: number;
}

/** One argument of an index, as both GraphQL and expressions offer it. Without a default it is optional. */
export type Parameter = {
  description: string;
  required?: true;
  /** In an expression it may differ from row to row. */
  rowWise?: true;
} & (
  | ({ type: "Int" | "Float"; default?: number } & Bounds)
  | { type: "Boolean"; default: boolean }
  | { type: "String"; default?: string }
  | { type: "Enum"; name: string; values: Record<string, string>; default?: string }
);

/** In the order that unnamed arguments take in an expression. An enum's `values` map each to its description. */
export type Parameters = Record<string, Parameter>;

export type ArgumentsOf<P extends Parameters> = {
  [Name in keyof P]: P[Name] extends { default: unknown } | { required: true }
    ? ValueOf<P[Name]>
    : ValueOf<P[Name]> | undefined;
};

type ValueOf<P extends Parameter> = P extends { values: infer Values }
  ? keyof Values
  : { Int: number; Float: number; Boolean: boolean; String: string; Enum: string }[P["type"]];

/** `given` may hold null, as GraphQL allows, for an argument's default. */
export function checkArguments(owner: string, parameters: Parameters, given: Map<string, unknown>): Arguments {
  for (const name of given.keys()) {
    if (Object.hasOwn(parameters, name)) continue;
    const nearest = didYouMean(name, Object.keys(parameters));
    throw new Refusal("BAD_ARGUMENT", `${owner}() has no argument \`${name}\`.${nearest}`);
  }
  const checked: Arguments = {};
  for (const [name, parameter] of Object.entries(parameters)) {
    const value = given.get(name) ?? parameter.default;
    if (value === undefined && parameter.required) {
      throw new Refusal("BAD_ARGUMENT", `${owner}() needs \`${name}\`: ${describeValues(parameter)}.`);
    }
    if (value === undefined) continue;
    if (!accepts(parameter, value)) {
      const message = `In ${owner}(), \`${name}\` must be ${describeValues(parameter)}, not ${value}.`;
      throw new Refusal("BAD_ARGUMENT", message);
    }
    checked[name] = value;
  }
  return checked;
}

function accepts(parameter: Parameter, value: unknown): value is ArgumentValue {
  if (parameter.type === "Boolean") return typeof value === "boolean";
  if (parameter.type === "String") return typeof value === "string" && /^\P{C}{1,64}$/u.test(value);
  if (parameter.type === "Enum") return typeof value === "string" && Object.hasOwn(parameter.values, value);
  const { type, atLeast = -Infinity, above = -Infinity, atMost = Infinity } = parameter;
  if (typeof value !== "number" || !(type === "Int" ? Number.isInteger(value) : Number.isFinite(value))) return false;
  return value >= atLeast && value > above && value <= atMost;
}

export function describeValues(parameter: Parameter): string {
  if (parameter.type === "Boolean") return "TRUE or FALSE";
  if (parameter.type === "String") return "text of 1 to 64 characters";
  if (parameter.type === "Enum") return `one of ${Object.keys(parameter.values).join(", ")}`;
  const { type, atLeast, above, atMost } = parameter;
  const bounds = Object.entries({ "at least": atLeast, above, "at most": atMost })
    .filter(([, bound]) => bound !== undefined)
    .map((bound) => bound.join(" "));
  return [type === "Int" ? "a whole number" : "a number", bounds.join(" and ")].filter(Boolean).join(", ");
}
