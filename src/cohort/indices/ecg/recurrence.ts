import {
  dominantFrequency,
  F_WAVE_GRAINS,
  fWaveAmplitude,
  fWaveGrain,
} from "../../../compute/ecg/recurrence/f-waves.js";
import { countLines, quantifyLines, type RecurrenceIndices } from "../../../compute/ecg/recurrence/quantify.js";
import { totalLength } from "../../../compute/ecg/recurrence/spans.js";
import { measured, missing } from "../../../compute/measured.js";
import type { IndexDefinition } from "../definition.js";
import type { Parameters } from "../parameters.js";
import { atrial, atrialInTq, checkSource } from "./atrial-input.js";
import { ecgIndex, ecgStep } from "./family.js";

export const plotParameters = {
  threshold: {
    type: "Float",
    default: 0.25,
    above: 0,
    atMost: 2,
    description: "Two vectors recur if their distance is at most this multiple of the third quartile of all distances.",
  },
  dimension: { type: "Int", default: 11, atLeast: 1, atMost: 100, description: "Successive samples in a vector." },
} satisfies Parameters;

const lineParameters = {
  minLine: {
    type: "Int",
    default: 15,
    atLeast: 1,
    atMost: 10_000,
    description: "The fewest points in a line that `determinism` and `recurrenceEntropy` count.",
  },
} satisfies Parameters;

const lines = ecgStep({
  name: "recurrenceLines",
  version: 1,
  parameters: plotParameters,
  uses: { atrial },
  compute: ({ atrial }, { dimension, threshold }) =>
    "missingBecause" in atrial ? atrial : countLines(atrial, dimension, [threshold]),
});

function lineIndex(name: keyof RecurrenceIndices, unit: string, description: string): IndexDefinition {
  return ecgIndex({
    name,
    unit,
    version: 1,
    description,
    parameters: lineParameters,
    check: checkSource,
    uses: { lines },
    compute: ({ lines }, { minLine }) =>
      "missingBecause" in lines ? missing(lines.missingBecause) : quantifyLines(lines[0], minLine)[name],
  });
}

const amplitude = ecgStep({
  name: "fWaveAmplitude",
  version: 1,
  parameters: {
    minIntervals: {
      type: "Int",
      default: 8,
      atLeast: 1,
      atMost: 1000,
      description: "With fewer TQ intervals it is null.",
    },
  },
  uses: { atrial: atrialInTq },
  compute: ({ atrial }, { minIntervals }) =>
    "missingBecause" in atrial ? missing(atrial.missingBecause) : fWaveAmplitude(atrial, minIntervals),
});

export const recurrenceIndices: IndexDefinition[] = [
  lineIndex("recurrenceRate", "%", "Di Marco's PR: the share of the pairs of unmasked atrial vectors that recur."),
  lineIndex("determinism", "%", "Di Marco's PD: the share of recurrent pairs on lines of at least `minLine` points."),
  lineIndex(
    "recurrenceEntropy",
    "bits",
    "Di Marco's ER: the entropy of the lengths of lines of at least `minLine` points.",
  ),
  lineIndex(
    "longestRecurrence",
    "points",
    "The longest diagonal line of the recurrence plot, the line of identity aside.",
  ),
  ecgIndex({
    name: "fWaveAmplitude",
    unit: "µV",
    version: 1,
    description: "The median peak-to-trough range of the detrended TQ intervals of at least 1/3.5 s. It presumes AF.",
    uses: { amplitude },
    compute: ({ amplitude }) => amplitude,
  }),
  ecgIndex({
    name: "fWaveGrain",
    unit: null,
    levels: F_WAVE_GRAINS,
    version: 1,
    description: "Small's (2012) class of `fWaveAmplitude`: fine below 100 µV, coarse above 200, else medium.",
    uses: { amplitude },
    compute: ({ amplitude }) =>
      amplitude.value === null ? amplitude : measured(1 + F_WAVE_GRAINS.indexOf(fWaveGrain(amplitude.value))),
  }),
  ecgIndex({
    name: "dominantFrequency",
    unit: "Hz",
    version: 1,
    description: "The highest peak of the atrial signal's spectrum from 3.5 to 12 Hz.",
    check: checkSource,
    uses: { atrial },
    compute: ({ atrial }) => ("missingBecause" in atrial ? missing(atrial.missingBecause) : dominantFrequency(atrial)),
  }),
  ecgIndex({
    name: "tqFraction",
    unit: null,
    version: 1,
    description: "The share of the atrial signal's samples that are not masked, from 0 to 1.",
    check: checkSource,
    uses: { atrial },
    compute: ({ atrial }) =>
      "missingBecause" in atrial
        ? missing(atrial.missingBecause)
        : measured(totalLength(atrial.unmasked) / atrial.samples.length),
  }),
];
