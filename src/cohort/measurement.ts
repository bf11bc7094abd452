import type { Measured } from "../compute/measured.js";
import type { Expression } from "../language/syntax.js";
import { nameNode } from "../language/tree.js";
import type { FinishedIndex, IndexDefinition } from "./indices/definition.js";
import { inputArguments, isManual, manualInput } from "./indices/finish.js";
import type { Arguments } from "./indices/parameters.js";
import type { IndexRequest } from "./indices/store.js";
import { spelledTrait, traitsAmong, traitVariable } from "./indices/traits.js";
import type { Recording } from "./recordings.js";

export type Measurement = Measured & {
  logical: boolean | null;
  category: string | null;
  unit: string | null;
  version: number;
  arguments: Arguments;
};

/** Reads that a request batches. */
interface Reads {
  stored(request: IndexRequest): Promise<Measured>;
  /** For the recording's patient. */
  value(expression: Expression): Promise<unknown>;
}

/** An index of one recording, with what made it. */
export async function measureRecording(
  index: IndexDefinition,
  given: Arguments,
  recording: Recording,
  reads: Reads,
): Promise<Measurement> {
  const { measured, args } =
    "finish" in index
      ? await finished(index, given, recording, reads)
      : { measured: await reads.stored({ index, args: given, recording }), args: given };
  const resolved = { args, stepsVersion: 0, ...index.family.resolve(args, recording) };
  const { value } = measured;
  return {
    ...measured,
    logical: index.logical && value !== null ? value === 1 : null,
    category: index.levels?.[(value ?? 0) - 1] ?? null,
    unit: index.unit,
    version: index.version + resolved.stepsVersion,
    arguments: resolved.args,
  };
}

async function finished(
  index: FinishedIndex,
  args: Arguments,
  recording: Recording,
  reads: Reads,
): Promise<{ measured: Measured; args: Arguments }> {
  const manual = isManual(index, Object.keys(args));
  const inputs = Object.entries(index.inputs).map(async ([name, input]) => [
    name,
    manual
      ? manualInput(name, args[name] as number | undefined)
      : await reads.stored({ index: input.index, args: inputArguments(input, args), recording }),
  ]);
  const traits = traitsAmong(index.parameters).map(async (trait) => {
    const variable = args[trait] ? undefined : traitVariable(recording.study, trait);
    const spelled = variable ? spelledTrait(trait, await reads.value(nameNode(variable))) : undefined;
    return [trait, args[trait] ?? spelled ?? ((trait === "sex" && recording.sex) || undefined)];
  });
  const [values, patient] = (await Promise.all([Promise.all(inputs), Promise.all(traits)])).map(Object.fromEntries);
  return { measured: index.finish(values, args, patient, manual), args: { ...args, ...patient } };
}
