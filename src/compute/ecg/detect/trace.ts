import { bridgeInvalid } from "../filters/bridge-invalid.js";
import { resample } from "../filters/resample.js";
import { highPass, lowPass } from "../filters/zero-phase.js";
import { removeSpikes } from "./remove-spikes.js";

/** Detection works at this rate, whatever the record's. Its samples are called frames. */
export const FRAME_RATE = 125;
/** What changes slowly, such as a lead's quality, is held once for each cell of this many frames. */
export const CELL = 25;

/** A value held for this long is a detached electrode or an amplifier at its limit. */
const HELD_SECONDS = 1.5;
const ENVELOPE_REACH = 8;

/** One lead as the detector sees it. */
export interface Trace {
  /** 3 to 25 Hz: the shape of a complex. */
  wave: Float64Array;
  /** The envelope of 6.5 to 25 Hz, which even a wide complex reaches. */
  size: Float64Array;
  /** The envelope of 15 to 25 Hz, which P and T waves hardly reach, however tall. */
  sharpness: Float64Array;
  /** For each cell, whether the lead was recording. */
  live: boolean[];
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
  const smooth = lowPass(resample(cleaned, samplingRate, FRAME_RATE), FRAME_RATE, 25);
  const middleOf = (cell: number): number =>
    Math.min(samples.length - 1, Math.floor(((cell + 0.5) * CELL * samplingRate) / FRAME_RATE));
  return {
    wave: highPass(smooth, FRAME_RATE, 3, 2),
    size: envelopeOf(highPass(smooth, FRAME_RATE, 6.5, 2)),
    sharpness: envelopeOf(highPass(smooth, FRAME_RATE, 15)),
    live: Array.from({ length: Math.ceil(smooth.length / CELL) }, (_, cell) => !Number.isNaN(recorded[middleOf(cell)])),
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

/** The root mean square under a triangular window. */
function envelopeOf(band: Float64Array): Float64Array {
  const envelope = new Float64Array(band.length);
  for (let i = 0; i < band.length; i++) {
    let energy = 0;
    const last = Math.min(band.length - 1, i + ENVELOPE_REACH);
    for (let j = Math.max(0, i - ENVELOPE_REACH); j <= last; j++) {
      energy += (ENVELOPE_REACH + 1 - Math.abs(j - i)) * band[j] * band[j];
    }
    envelope[i] = Math.sqrt(energy) / (ENVELOPE_REACH + 1);
  }
  return envelope;
}
