import type { EcgSignal } from "../signal.js";
import { detectStretch } from "./detect-stretch.js";

/** The samples from `from` up to, but not including, `to`. */
export interface Stretch {
  from: number;
  to: number;
}

export interface Detection {
  /** The sample of each beat's R peak, in ascending order. */
  beats: Int32Array;
  /** Where no lead had a usable signal, so that beats may be missing. */
  unusable: Stretch[];
}

/** The samples to read, and within them the stretch whose beats are kept. */
export interface Block extends Stretch {
  kept: Stretch;
}

const BLOCK_SECONDS = 300;
/** Enough for the filters to settle and for every running estimate to fill. */
const MARGIN_SECONDS = 20;
const SAME_BEAT_SECONDS = 0.15;

/** Read each block's samples, pass them to `detectInBlock`, and give the results in order to `joinBlocks`. */
export function planBlocks(sampleCount: number, samplingRate: number): Block[] {
  const size = Math.round(BLOCK_SECONDS * samplingRate);
  const margin = Math.round(MARGIN_SECONDS * samplingRate);
  return Array.from({ length: Math.ceil(sampleCount / size) }, (_, k) => {
    const kept = { from: k * size, to: Math.min(sampleCount, (k + 1) * size) };
    return { from: Math.max(0, kept.from - margin), to: Math.min(sampleCount, kept.to + margin), kept };
  });
}

/** `signal` holds the block's samples. Positions in the result count from the start of the record. */
export function detectInBlock(signal: EcgSignal, { from, kept }: Block): Detection {
  const { beats, unusable } = detectStretch(signal);
  // Two blocks may put a beat on their join a little apart, so both keep it, and `joinBlocks` drops the second.
  const overhang = (SAME_BEAT_SECONDS / 2) * signal.samplingRate;
  return {
    beats: beats.map((beat) => from + beat).filter((beat) => beat >= kept.from - overhang && beat < kept.to + overhang),
    unusable: unusable
      .map((stretch) => ({ from: Math.max(kept.from, from + stretch.from), to: Math.min(kept.to, from + stretch.to) }))
      .filter((stretch) => stretch.from < stretch.to),
  };
}

export function joinBlocks(detections: Detection[], samplingRate: number): Detection {
  const beats: number[] = [];
  for (const beat of detections.flatMap((detection) => [...detection.beats])) {
    if (beats.length === 0 || beat - beats[beats.length - 1] > SAME_BEAT_SECONDS * samplingRate) beats.push(beat);
  }
  const unusable: Stretch[] = [];
  for (const { from, to } of detections.flatMap((detection) => detection.unusable)) {
    const last = unusable.at(-1);
    if (last?.to === from) last.to = to;
    else unusable.push({ from, to });
  }
  return { beats: Int32Array.from(beats), unusable };
}
