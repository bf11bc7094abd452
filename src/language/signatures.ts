import { didYouMean } from "./nearest.js";
import { refusalAt } from "./refuse.js";
import type { Call, Expression } from "./syntax.js";

/** Parameters in R's order. One that ends in ? is optional; those after ... are given only by their full name. */
const FUNCTION_SIGNATURES = {
  log: "x base?",
  log2: "x",
  log10: "x",
  exp: "x",
  sqrt: "x",
  abs: "x",
  round: "x digits?",
  floor: "x",
  ceiling: "x",
  pmin: "... na.rm?",
  pmax: "... na.rm?",
  ifelse: "test yes no",
  "is.na": "x",
  c: "...",
  factor: "x levels? labels?",
  relevel: "x ref",
  cut: "x breaks labels? include.lowest? right? dig.lab?",
  "as.numeric": "x",
  "as.Date": "x",
  I: "x",
  mean: "x ... na.rm?",
  sd: "x na.rm?",
  median: "x na.rm?",
  quantile: "x probs na.rm?",
  min: "x ... na.rm?",
  max: "x ... na.rm?",
  sum: "x ... na.rm?",
  scale: "x center? scale?",
};

/** These mark a part of a formula, and have no value of their own. */
const SPECIAL_SIGNATURES = { Surv: "time time2? event?", strata: "...", cluster: "x", offset: "object" };

export type FunctionName = keyof typeof FUNCTION_SIGNATURES;

const SIGNATURES = new Map(Object.entries({ ...FUNCTION_SIGNATURES, ...SPECIAL_SIGNATURES }));

export const builtInFunctionNames: string[] = [...SIGNATURES.keys()];

export function isBuiltIn(name: string): boolean {
  return SIGNATURES.has(name);
}

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTION_SIGNATURES, name);
}

export function isSummary(name: string): boolean {
  return ["mean", "sd", "median", "quantile", "min", "max", "sum"].includes(name);
}

export interface MatchedArguments {
  byParameter: Map<string, Expression>;
  /** The arguments of a function that takes any number. */
  rest: Expression[];
}

/** R's matching: full names first, then names that start just one parameter, then the rest by position. */
export function matchArguments(call: Call): MatchedArguments {
  const declared = (SIGNATURES.get(call.name) ?? "").split(" ");
  const all = declared.map((parameter) => parameter.replace("?", ""));
  const parameters = all.filter((parameter) => parameter !== "...");
  const positional = all.includes("...") ? all.slice(0, all.indexOf("...")) : all;
  const byParameter = new Map<string, Expression>();
  const rest: Expression[] = [];
  const usage = `Its arguments are: ${(all[0] === "..." ? all : parameters).join(", ")}.`;
  const isGivenInFull = (parameter: string): boolean => call.arguments.some(({ name }) => name === parameter);

  for (const { name, value } of call.arguments) {
    if (!name) continue;
    const started = positional.filter((parameter) => parameter.startsWith(name) && !isGivenInFull(parameter));
    const parameter = parameters.includes(name) ? name : started.length === 1 ? started[0] : undefined;
    if (parameter === undefined) {
      const hint = didYouMean(name, parameters) || `${usage} To compare, write ==.`;
      throw refusalAt(value, "BAD_ARGUMENT", `${call.name}() has no argument named ${name}`, hint);
    }
    if (byParameter.has(parameter))
      throw refusalAt(value, "BAD_ARGUMENT", `${call.name}() is given ${parameter} twice`);
    byParameter.set(parameter, value);
  }
  for (const { name, value } of call.arguments) {
    if (name) continue;
    const parameter = positional.find((candidate) => !byParameter.has(candidate));
    if (parameter !== undefined) byParameter.set(parameter, value);
    else if (all[0] === "...") rest.push(value);
    else {
      const rowWise = ["min", "max"].includes(call.name) ? `To compare within each row, use p${call.name}().` : usage;
      throw refusalAt(value, "BAD_ARGUMENT", `${call.name}() is given too many arguments`, rowWise);
    }
  }

  const isLacking = (parameter: string): boolean =>
    parameter === "..."
      ? all[0] === "..." && rest.length === 0
      : !parameter.endsWith("?") && !byParameter.has(parameter);
  const lacking = declared.find(isLacking);
  if (lacking !== undefined) {
    const needed = lacking === "..." ? "at least one value" : `its argument ${lacking}`;
    throw refusalAt(call, "BAD_ARGUMENT", `${call.name}() needs ${needed}`);
  }
  return { byParameter, rest };
}
