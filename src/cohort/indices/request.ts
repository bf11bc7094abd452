import { Refusal } from "../../compute/refusal.js";
import { literalValue } from "../../language/literal.js";
import { didYouMean } from "../../language/nearest.js";
import { printExpression } from "../../language/print.js";
import { builtInFunctionNames, references } from "../../language/references.js";
import type { Argument, Call, Expression } from "../../language/syntax.js";
import { indexCatalogue } from "./catalogue.js";
import type { IndexDefinition, RecordingFunction } from "./definition.js";
import { type Arguments, checkArguments, type Parameter, type Parameters } from "./parameters.js";

/** An index as an expression calls it. */
export interface IndexCall {
  index: IndexDefinition;
  args: Arguments;
  /** The arguments that are evaluated for each row. */
  rowWise: Map<string, Expression>;
  /** The label of the recording to read, if one is named. */
  label?: string;
}

export function allParameters({ parameters, family }: RecordingFunction): Parameters {
  return { ...parameters, ...family.parameters };
}

export function readArguments(definition: RecordingFunction, given: Map<string, unknown>): Arguments {
  const args = checkArguments(definition.name, allParameters(definition), given);
  definition.family.check(definition.name, args);
  definition.check?.(args);
  return args;
}

export function readIndexCall(call: Call): IndexCall {
  const { name, position } = call;
  const index = indexCatalogue.get(name);
  if (!index) {
    const nearest = didYouMean(name, [...indexCatalogue.keys(), ...builtInFunctionNames]);
    throw new Refusal("UNKNOWN_NAME", `There is no function ${name}() (at character ${position}).${nearest}`, {
      position,
    });
  }
  try {
    const { given, rowWise } = matchArguments(index, call.arguments);
    const label = given.get("recording");
    given.delete("recording");
    return {
      index,
      args: readArguments(index, given),
      rowWise,
      label: label === undefined ? undefined : String(label),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new Refusal(error.code, `${error.message} The call is at character ${position}.`, { position });
  }
}

/** As in R: named arguments first, then the unnamed ones take the index's own remaining parameters in order. */
function matchArguments(
  index: IndexDefinition,
  args: Argument[],
): Pick<IndexCall, "rowWise"> & { given: Map<string, unknown> } {
  const parameters = new Map(Object.entries(allParameters(index)));
  const unclaimed = Object.keys(index.parameters).filter((name) => !args.some((argument) => argument.name === name));
  const given = new Map<string, unknown>();
  const rowWise = new Map<string, Expression>();
  for (const argument of args) {
    const name = argument.name ?? unclaimed.shift();
    if (name === undefined) {
      const value = printExpression(argument.value);
      throw new Refusal("BAD_ARGUMENT", `In ${index.name}(), ${value} needs a name, such as \`recording = …\`.`);
    }
    if (given.has(name) || rowWise.has(name))
      throw new Refusal("BAD_ARGUMENT", `In ${index.name}(), \`${name}\` is given twice.`);
    if (isRowWise(argument, parameters.get(name), index.name)) rowWise.set(name, argument.value);
    else given.set(name, constantOf(argument, parameters.get(name), index.name));
  }
  return { given, rowWise };
}

function constantOf({ value }: Argument, parameter: Parameter | undefined, owner: string): unknown {
  // An enum's value may be bare, as it is in GraphQL: `relativeTo = MEAN`. So may a lead's name.
  const isBare = value.kind === "name" && (parameter?.type === "Enum" || parameter?.type === "String");
  const constant = isBare ? value.name : literalValue(value);
  if (constant !== undefined) return constant;
  const message = `${owner}() takes constants, such as 2, TRUE or 'text'; ${printExpression(value)} is not one.`;
  throw new Refusal("BAD_ARGUMENT", message);
}

function isRowWise({ value }: Argument, parameter: Parameter | undefined, owner: string): boolean {
  if (!parameter?.rowWise) return false;
  if (parameter.type === "Enum" && value.kind === "name" && Object.hasOwn(parameter.values, value.name)) return false;
  // The call is one column of the whole study, so a summary within it could not go over the cohort's rows.
  if (!references(value).some(({ cohortWide }) => cohortWide)) return true;
  const advice = "Define it as a variable, and give that.";
  throw new Refusal("BAD_ARGUMENT", `In ${owner}(), ${printExpression(value)} depends on other rows. ${advice}`);
}
