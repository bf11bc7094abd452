import { CHEST_LEADS, LIMB_LEADS } from "../../../compute/ecg/leads.js";
import { amplitudeTable, largestAmplitude } from "../../../compute/ecg/waves/amplitude-table.js";
import { type BeatDrawing, drawBeat } from "../../../compute/ecg/waves/drawing.js";
import * as durations from "../../../compute/ecg/waves/durations.js";
import { type MeasuredBeat, measuredBeat } from "../../../compute/ecg/waves/measured-beat.js";
import { WAVE_RATE } from "../../../compute/ecg/waves/time-base.js";
import { type Measured, missing } from "../../../compute/measured.js";
import type { Parameter } from "../parameters.js";
import { ecgIndex, ecgPlot, ecgStep } from "./family.js";
import { rPeaks, signal } from "./inputs.js";

/** Raise it with any change in src/compute/ecg/waves that could alter a value. */
const WAVES_VERSION = 1;

const beat = {
  type: "Int",
  atLeast: 1,
  description: "Measures this beat of the stretch alone, counted from 1, as Contawe (2017) did, not the median beat.",
} as const satisfies Parameter;

const lowPass = {
  type: "Float",
  default: 40,
  atLeast: 25,
  atMost: 250,
  description:
    "The upper edge, in Hz, of the band-pass from 0.05 Hz before amplitudes. 150 is the diagnostic standard.",
} as const satisfies Parameter;

const timing = ecgStep({
  name: "waveDurations",
  version: WAVES_VERSION,
  parameters: { beat },
  uses: { signal, rPeaks },
  compute({ signal, rPeaks }, { beat }) {
    const found = measuredBeat(signal, rPeaks, beat);
    const of = (duration: (beat: MeasuredBeat) => Measured): Measured =>
      "missingBecause" in found ? missing(found.missingBecause) : duration(found);
    const qrs = { FUSED: of(durations.qrsDuration), CONTAWE: of(durations.contaweDuration) };
    return { qrs, qtInterval: of(durations.qtInterval), qtc: of(durations.qtc) };
  },
});

const table = ecgStep({
  name: "waveAmplitudes",
  version: WAVES_VERSION,
  parameters: { beat, lowPass },
  uses: { signal, rPeaks },
  compute({ signal, rPeaks }, { beat, lowPass }) {
    const found = measuredBeat(signal, rPeaks, beat);
    return "missingBecause" in found ? found : amplitudeTable(found, lowPass);
  },
});

export const qrsDuration = ecgIndex({
  name: "qrsDuration",
  unit: "ms",
  version: 1,
  description: "From QRS onset to QRS offset, in the median beat of the dominant shape.",
  parameters: {
    rule: {
      type: "Enum",
      name: "QrsRule",
      values: {
        FUSED: "The median offset minus the median onset, over all usable leads.",
        CONTAWE: "The same for the limb leads and for the chest leads, and the mean of the two (Contawe 2017).",
      },
      default: "FUSED",
      description: "How the leads' onsets and offsets give one QRS duration.",
    },
  },
  uses: { timing },
  compute: ({ timing }, { rule }) => timing.qrs[rule],
});

export const qtInterval = ecgIndex({
  name: "qtInterval",
  unit: "ms",
  version: 1,
  description: "From QRS onset to T end, in the median beat of the dominant shape.",
  uses: { timing },
  compute: ({ timing }) => timing.qtInterval,
});

export const qtc = ecgIndex({
  name: "qtc",
  unit: "ms",
  version: 1,
  description:
    "Fridericia's corrected QT interval: QT over the cube root of the stretch's mean R-R interval in seconds, " +
    "or of the interval before `beat`.",
  uses: { timing },
  compute: ({ timing }) => timing.qtc,
});

export const amplitude = ecgIndex({
  name: "amplitude",
  unit: "mV",
  version: 1,
  description:
    "A wave's magnitude from the isoelectric level, in the median beat of the dominant shape. An absent wave is 0.",
  parameters: {
    wave: {
      type: "Enum",
      name: "Wave",
      required: true,
      values: {
        Q: "The trough before the first R wave.",
        R: "The tallest positive wave of the complex.",
        S: "The trough after the first R wave: in an rSR′ complex, between the two. A QS complex counts as S.",
        Tpos: "The T wave's peak above the isoelectric level.",
        Tneg: "The T wave's trough below the isoelectric level.",
        DEEPEST: "The deepest of Q, S and QS: Novacode's S*.",
      },
      description: "A wave of one beat in one lead.",
    },
    lead: {
      type: "String",
      required: true,
      description: "In any case. MLII stands in for II, and an absent limb lead is derived from I and II.",
    },
  },
  uses: { table },
  compute: ({ table }, { wave, lead }) => largestAmplitude(table, wave === "DEEPEST" ? ["Q", "S"] : [wave], [lead]),
});

export const deepestS = ecgIndex({
  name: "deepestS",
  unit: "mV",
  version: 1,
  description: "The deepest S wave of the 12 leads. It is missing if any of them cannot be measured.",
  uses: { table },
  compute: ({ table }) => largestAmplitude(table, ["S"], [...LIMB_LEADS, ...CHEST_LEADS]),
});

export const medianBeat = ecgPlot({
  name: "medianBeat",
  returns: "MedianBeat",
  description: "The beat that amplitudes and durations are measured on, with its marks and waves.",
  parameters: { beat, lowPass },
  uses: { signal, rPeaks },
  compute({ signal, rPeaks }, { beat, lowPass }): BeatDrawing {
    const found = measuredBeat(signal, rPeaks, beat);
    if ("missingBecause" in found) return { samplingRate: WAVE_RATE, beats: [], leads: [], ...found };
    return drawBeat(found, lowPass);
  },
});
