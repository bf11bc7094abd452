import { type Measured, missing } from "../../compute/measured.js";
import { Refusal } from "../../compute/refusal.js";
import type { FinishedIndex, IndexInput } from "./definition.js";
import type { Arguments } from "./parameters.js";
import { allParameters, readArguments } from "./request.js";

/** Whether the arguments of these names give the inputs, so that no recording is read. The two are never mixed. */
export function isManual({ name, inputs }: FinishedIndex, given: string[]): boolean {
  if (!given.some((argument) => Object.hasOwn(inputs, argument))) return false;
  const lacking = Object.keys(inputs).filter((input) => !inputs[input].optional && !given.includes(input));
  if (lacking.length === 0) return true;
  const names = lacking.map((input) => `\`${input}\``).join(", ");
  throw new Refusal("BAD_ARGUMENT", `With manual measurements, ${name}() also needs ${names}.`);
}

/** NaN is a missing measurement, and undefined one that the call left out. */
export function manualInput(name: string, value: number | undefined, reason = `\`${name}\` was not given.`): Measured {
  return value !== undefined && Number.isFinite(value) ? { value } : missing(reason);
}

/** The arguments of the stored index that gives an input. Nothing about the patient is among them. */
export function inputArguments({ index, args: fixed }: IndexInput, args: Arguments): Arguments {
  const all = { ...args, ...fixed };
  return readArguments(index, new Map(Object.keys(allParameters(index)).map((name) => [name, all[name]])));
}
