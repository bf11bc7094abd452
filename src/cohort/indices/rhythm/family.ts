import type { Measured } from "../../../compute/measured.js";
import { Refusal } from "../../../compute/refusal.js";
import { type Selection, type SelectionOptions, selectIntervals } from "../../../compute/rhythm/selection.js";
import type { IndexFamily, PlotDefinition, RecordingFunction, StoredIndex } from "../definition.js";
import type { Arguments, ArgumentsOf, Parameters } from "../parameters.js";
import type { Recipe } from "../recipe.js";
import { seriesSource, seriesSources } from "./series.js";

const commonParameters = {
  min: { type: "Float", atLeast: 0, description: "Keeps intervals of at least this many ms." },
  max: { type: "Float", above: 0, description: "Keeps intervals of at most this many ms." },
  limited: {
    type: "Boolean",
    default: false,
    description: "Takes `min` and `max` from the recording's stored beat limits. Null with a reason if it has none.",
  },
  from: { type: "Float", atLeast: 0, description: "Starts this many seconds into the recording." },
  to: { type: "Float", above: 0, description: "Ends this many seconds into the recording." },
  normalOnly: {
    type: "Boolean",
    default: false,
    description: "Keeps intervals between two normal beats. Null with a reason if the beats have no labels.",
  },
  resolution: {
    type: "Float",
    atLeast: 0.001,
    description: "First rounds each interval to a multiple of this many ms, halves up.",
  },
} satisfies Parameters;

export const rhythmFamily: IndexFamily = {
  typeName: "RhythmIndices",
  description: "Indices and plots of a recording's R-R intervals. No difference, pair, word or template spans a gap.",
  kinds: [...seriesSources.keys()],
  parameters: commonParameters,
  check(name, args) {
    const { min, max, limited, from, to } = args as ArgumentsOf<typeof commonParameters>;
    const refuse = (cause: string): never => {
      throw new Refusal("BAD_ARGUMENT", `In ${name}(), ${cause}.`);
    };
    if (limited && (min !== undefined || max !== undefined)) refuse("give either `limited`, or `min` and `max`");
    if ((min ?? 0) > (max ?? Infinity)) refuse("`min` is above `max`");
    if ((from ?? 0) >= (to ?? Infinity)) refuse("`from` is not before `to`");
  },
  resolve({ limited, ...args }, recording) {
    const { minRr, maxRr } = recording;
    const { resolve } = seriesSource(recording);
    if (!limited) return resolve(args, recording);
    if (minRr === null && maxRr === null) return { missingBecause: "This recording has no stored beat limits." };
    return resolve({ ...args, min: minRr ?? undefined, max: maxRr ?? undefined }, recording);
  },
};

interface RhythmEntry<P extends Parameters, Result> {
  name: string;
  description: string;
  parameters?: P;
  check?(args: ArgumentsOf<P>): void;
  compute(selection: Selection, args: ArgumentsOf<P>): Result;
}

export function rhythmIndex<const P extends Parameters>(
  entry: RhythmEntry<P, Measured> & Pick<StoredIndex, "unit" | "version">,
): StoredIndex {
  return { ...onSelection(entry), unit: entry.unit, version: entry.version };
}

export function rhythmPlot<const P extends Parameters>(
  entry: RhythmEntry<P, unknown> & Pick<PlotDefinition, "returns">,
): PlotDefinition {
  return { ...onSelection(entry), returns: entry.returns };
}

function onSelection<P extends Parameters, Result>(entry: RhythmEntry<P, Result>): RecordingFunction & Recipe<Result> {
  return {
    name: entry.name,
    family: rhythmFamily,
    description: entry.description,
    parameters: entry.parameters ?? {},
    check: (args: Arguments) => entry.check?.(args as ArgumentsOf<P>),
    needs: (args, content) => seriesSource(content).needs(args, content),
    compute(supplies, args) {
      const series = seriesSource(supplies.content).compute(supplies, args);
      return entry.compute(selectIntervals(series, args as SelectionOptions), args as ArgumentsOf<P>);
    },
  };
}
