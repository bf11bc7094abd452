import type { EcgSignal } from "../signal.js";
import { detectBeats } from "./detect-beats.js";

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
const MARGIN_SECONDS = 20;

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
  const beats = detectBeats(signal).map((beat) => from + beat);
  return { beats: beats.filter((beat) => beat >= kept.from && beat < kept.to), unusable: [] };
}

export function joinBlocks(detections: Detection[], _samplingRate: number): Detection {
  return { beats: Int32Array.from(detections.flatMap(({ beats }) => [...beats])), unusable: [] };
}
