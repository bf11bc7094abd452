import { bridgeInvalid } from "../filters/bridge-invalid.js";
import { highPass, lowPass } from "../filters/zero-phase.js";
import { removeSpikes } from "./remove-spikes.js";
import { runningQuantile } from "./windows.js";

/** Detection works at this rate, whatever the record's. Its samples are called frames. */
export const FRAME_RATE = 125;
/** What changes slowly, such as a lead's quality, is held once for each cell of this many frames. */
export const CELL = 25;

/** A value held for this long is a detached electrode or an amplifier at its limit. */
const HELD_SECONDS = 1.5;
const BOX_REACH = 4;

export type Feature = "bulk" | "size" | "sharpness";

/** One lead as the detector sees it. */
export interface Trace {
  /** 3 to 25 Hz: the shape of a complex. */
  wave: Float64Array;
  /** Its envelope. */
  bulk: Float64Array;
  /** The envelope of 6.5 to 25 Hz, the main sign of a complex. */
  size: Float64Array;
  /** The envelope of 15 to 25 Hz, which P and T waves hardly reach, however tall. */
  sharpness: Float64Array;
  /** For each cell, whether the lead was recording. */
  live: boolean[];
  /** For each cell, how far the baseline is from where it has mostly been. */
  drift: Float64Array;
  /** The smallest step between samples: nothing below it is a signal. */
  resolution: number;
}

export function frames(seconds: number): number {
  return Math.round(seconds * FRAME_RATE);
}

export function cellOf(frame: number): number {
  return Math.floor(frame / CELL);
}

export function traceOf(samples: Float64Array, samplingRate: number): Trace {
  const { recorded, resolution } = withoutHeldRuns(samples, HELD_SECONDS * samplingRate);
  const cleaned = removeSpikes(bridgeInvalid(recorded), samplingRate);
  const smooth = lowPass(toFrames(cleaned, samplingRate), FRAME_RATE, 25);
  const middleOf = (cell: number): number =>
    Math.min(samples.length - 1, Math.floor(((cell + 0.5) * CELL * samplingRate) / FRAME_RATE));
  const wave = highPass(smooth, FRAME_RATE, 3, 2);
  return {
    wave,
    bulk: envelopeOf(wave.slice()),
    size: envelopeOf(highPass(smooth, FRAME_RATE, 6.5, 2)),
    sharpness: envelopeOf(highPass(smooth, FRAME_RATE, 15)),
    live: Array.from({ length: Math.ceil(smooth.length / CELL) }, (_, cell) => !Number.isNaN(recorded[middleOf(cell)])),
    drift: driftOf(smooth),
    resolution,
  };
}

/** Once bridged, a run marked invalid leaves no step at its ends that could pass for a beat. */
function withoutHeldRuns(samples: Float64Array, longest: number): { recorded: Float64Array; resolution: number } {
  let recorded = samples;
  let resolution = Number.POSITIVE_INFINITY;
  let start = 0;
  for (let i = 1; i <= samples.length; i++) {
    const step = i < samples.length ? Math.abs(samples[i] - samples[i - 1]) : Number.NaN;
    if (step === 0) continue;
    if (step < resolution) resolution = step;
    if (i - start > longest) {
      if (recorded === samples) recorded = samples.slice();
      recorded.fill(Number.NaN, start, i);
    }
    start = i;
  }
  return { recorded, resolution };
}

/** Means under a triangular window. Only what lies below 25 Hz is used, so this will do for `resample`, and is faster. */
function toFrames(samples: Float64Array, samplingRate: number): Float64Array {
  const step = samplingRate / FRAME_RATE;
  const reach = Math.max(1, step);
  const framed = new Float64Array(Math.ceil(samples.length / step));
  for (let frame = 0; frame < framed.length; frame++) {
    const centre = frame * step;
    const to = Math.min(samples.length, Math.ceil(centre + reach));
    let total = 0;
    let weights = 0;
    for (let i = Math.max(0, Math.floor(centre - reach) + 1); i < to; i++) {
      const weight = reach - Math.abs(i - centre);
      total += weight * samples[i];
      weights += weight;
    }
    framed[frame] = total / weights;
  }
  return framed;
}

function driftOf(smooth: Float64Array): Float64Array {
  const levels = new Float64Array(Math.ceil(smooth.length / CELL)).map((_, cell) => smooth[cell * CELL]);
  const lately = runningQuantile(levels, cellOf(frames(10)), 0.5);
  return runningQuantile(levels, 2, 0.5).map((level, cell) => Math.abs(level - lately[cell]));
}

/** The root mean square under a triangular window, which is two boxes in turn. Overwrites `band`. */
function envelopeOf(band: Float64Array): Float64Array {
  for (let i = 0; i < band.length; i++) band[i] *= band[i];
  boxMean(boxMean(band, new Float64Array(band.length)), band);
  // A running sum may round to just below zero.
  for (let i = 0; i < band.length; i++) band[i] = Math.sqrt(Math.abs(band[i]));
  return band;
}

function boxMean(values: Float64Array, means: Float64Array): Float64Array {
  const share = 1 / (2 * BOX_REACH + 1);
  let total = 0;
  for (let i = -BOX_REACH; i < values.length; i++) {
    if (i + BOX_REACH < values.length) total += values[i + BOX_REACH];
    if (i > BOX_REACH) total -= values[i - BOX_REACH - 1];
    if (i >= 0) means[i] = share * total;
  }
  return means;
}
