/*
 * How an ECG entry is written. `uses` names its inputs: `signal`, `rPeaks` and `beats` from inputs.ts, or steps.
 * Each is of the stretch between `from` and `to`. An entry takes its inputs' parameters after its own, and its
 * version follows theirs.
 *
 *   const shape = ecgStep({                  // Costly and shared, so stored: plain data, typed arrays and Maps.
 *     name: "shape", version: 1, parameters: { lowPass }, uses: { signal, beats },
 *     compute: ({ signal, beats }, { lowPass }) => measureShape(signal, beats, lowPass),
 *   });
 *   const depth = ecgIndex({                 // A stored value. See `logical` and `levels` in definition.ts.
 *     name: "depth", unit: "mV", version: 1, description: "…", uses: { shape },
 *     parameters: { lead: { type: "String", required: true, description: "…" } },
 *     compute: ({ shape }, { lead }) => depthIn(shape, lead),
 *   });
 *   const isDeep = ecgCriterion({            // Finished from stored values, or from manual measurements.
 *     name: "isDeep", unit: null, logical: true, version: 1, description: "…", patient: ["sex"],
 *     inputs: { sV3: { index: depth, args: { lead: "V3" }, description: "S in V3, measured by hand." } },
 *     finish: ({ sV3 }, args, { sex }, isManual) => …,
 *   });
 *
 * `isDeep(sV3 = s_by_hand, sex = gender == 1)` then reads no recording. test/support/ecg.ts runs entries with no server.
 */
import type { Measured } from "../../../compute/measured.js";
import { Refusal } from "../../../compute/refusal.js";
import type {
  FinishedIndex,
  IndexFamily,
  IndexHeading,
  IndexInput,
  PlotDefinition,
  RecordingFunction,
  StoredIndex,
} from "../definition.js";
import type { Arguments, ArgumentsOf, Parameter, Parameters } from "../parameters.js";
import type { Step } from "../recipe.js";
import { type TraitName, type Traits, traitParameters } from "../traits.js";
import { correctionsIn, extentOf } from "./beat-steps.js";
import { type Input, together, type Used, type Uses } from "./inputs.js";
import { stretchOf } from "./stretch.js";

const DEFAULT_SECONDS = 60;
/** A stretch is held in memory whole. */
const LONGEST_SECONDS = 600;

const commonParameters = {
  from: { type: "Float", default: 0, atLeast: 0, description: "Starts this many seconds into the recording." },
  to: {
    type: "Float",
    above: 0,
    description:
      `Ends this many seconds into the recording: by default ${DEFAULT_SECONDS} after \`from\`, or at its end if ` +
      `that is sooner. A stretch may last ${LONGEST_SECONDS} seconds.`,
  },
} satisfies Parameters;

export const ecgFamily: IndexFamily = {
  typeName: "EcgAnalysis",
  description: "An ECG's samples and beats, and the indices and plots of a stretch of it. Only that stretch is read.",
  kinds: ["ECG"],
  parameters: commonParameters,
  check(name, args) {
    const { from, to = Infinity } = args as ArgumentsOf<typeof commonParameters>;
    if (from >= to) throw new Refusal("BAD_ARGUMENT", `In ${name}(), \`from\` is not before \`to\`.`);
  },
  resolve(given, recording) {
    const { from, to: asked = from + DEFAULT_SECONDS } = given as ArgumentsOf<typeof commonParameters>;
    const args = { ...given, to: Math.min(asked, recording.durationSeconds) };
    const stretch = stretchOf(args, recording);
    if (stretch.from >= stretch.to) {
      return { missingBecause: `There is no sample in this stretch: the ECG lasts ${recording.durationSeconds} s.` };
    }
    if (args.to - from > LONGEST_SECONDS) {
      return { missingBecause: `A stretch may last ${LONGEST_SECONDS} s. Choose a shorter one with from and to.` };
    }
    return { args: { ...args, ...correctionsIn(recording.beatCorrections, extentOf(args, recording), recording) } };
  },
};

interface Entry<P extends Parameters> {
  name: string;
  description: string;
  parameters?: P;
  check?(args: ArgumentsOf<P>): void;
}

interface Computed<P extends Parameters, U extends Uses, Result> {
  parameters?: P;
  uses: U;
  compute(used: Used<U>, args: ArgumentsOf<P>): Result;
}

type Heading = Pick<IndexHeading, "unit" | "version" | "logical" | "levels">;

/** Its name must be no other step's. Its key has only the arguments that it depends on, so others can share it. */
export function ecgStep<const P extends Parameters, U extends Uses, Result>(
  entry: Computed<P, U, Result> & { name: string; version: number },
): Input<Result> {
  const input = computed(entry, entry.version);
  const step: Step<Result> = { ...input, name: entry.name };
  const names = [...Object.keys(input.parameters), "from", "to", "added", "removed"];
  const own = (args: Arguments): Arguments => Object.fromEntries(names.map((name) => [name, args[name]]));
  return {
    ...input,
    needs: (args) => [{ step, args: own(args) }],
    compute: (supplies, args) => supplies.step(step, own(args)),
  };
}

export function ecgIndex<const P extends Parameters, U extends Uses>(
  entry: Entry<P> & Heading & Computed<P, U, Measured>,
): StoredIndex {
  const { unit, logical, levels } = entry;
  return { ...described(entry), unit, logical, levels, ...computed(entry, entry.version) };
}

export function ecgPlot<const P extends Parameters, U extends Uses>(
  entry: Entry<P> & Pick<PlotDefinition, "returns"> & Computed<P, U, unknown>,
): PlotDefinition {
  return { ...described(entry), returns: entry.returns, ...computed(entry, 0) };
}

/** It runs on the event loop for every row, so `finish` must be no more than arithmetic. */
export function ecgCriterion<const P extends Parameters, Name extends string>(
  entry: Entry<P> &
    Heading & {
      inputs: Record<Name, IndexInput>;
      patient?: TraitName[];
      finish(inputs: Record<Name, Measured>, args: ArgumentsOf<P>, patient: Traits, isManual: boolean): Measured;
    },
): FinishedIndex {
  const { unit, logical, levels, inputs, patient = [] } = entry;
  const all = Object.entries<IndexInput>(inputs);
  const open = all.flatMap(([, { index, args = {} }]) =>
    Object.entries(index.parameters).filter(([name]) => !(name in args)),
  );
  const manual = all.map(([name, { description }]): [string, Parameter] => [
    name,
    { type: "Float", rowWise: true, description },
  ]);
  const traits = patient.map((trait): [string, Parameter] => [trait, traitParameters[trait]]);
  const indices = [...new Set(all.map(([, { index }]) => index))];
  return {
    ...described(entry),
    unit,
    logical,
    levels,
    version: indices.reduce((sum, { version }) => sum + version, entry.version),
    parameters: { ...entry.parameters, ...Object.fromEntries([...traits, ...open, ...manual]) },
    inputs,
    finish: (values, args, traits, isManual) => entry.finish(values, args as ArgumentsOf<P>, traits, isManual),
  };
}

function described<P extends Parameters>({
  name,
  description,
  check,
}: Entry<P>): Omit<RecordingFunction, "parameters"> {
  return { name, description, family: ecgFamily, check: (args) => check?.(args as ArgumentsOf<P>) };
}

function computed<P extends Parameters, U extends Uses, Result>(
  entry: Computed<P, U, Result>,
  version: number,
): Input<Result> {
  const used = together(entry.uses);
  return {
    version: version + used.version,
    parameters: { ...entry.parameters, ...used.parameters },
    needs: used.needs,
    compute: (supplies, args) => entry.compute(used.compute(supplies, args), args as ArgumentsOf<P>),
  };
}
