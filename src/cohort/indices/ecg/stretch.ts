import type { Stretch } from "../../../compute/ecg/detect/blocks.js";
import type { EcgSignal } from "../../../compute/ecg/signal.js";
import type { ChunkRange } from "../../../db/recording-contents.js";
import { decodeEcg, type EcgLayout, samplesPerChunk } from "../../../formats/ecg/ecg-storage.js";
import type { Arguments } from "../parameters.js";
import type { Content, Supplies } from "../recipe.js";

export function rateOf({ samplingRate }: Content): number {
  if (samplingRate === null) throw new Error("This recording has no samples.");
  return samplingRate;
}

export function sampleCountOf(content: Content): number {
  return Math.round(content.durationSeconds * rateOf(content));
}

/** The samples that the arguments `from` and `to`, in seconds, stand for; by default, all. */
export function stretchOf({ from = 0, to = Infinity }: Arguments, content: Content): Stretch {
  const sampleAt = (seconds: unknown): number =>
    Math.min(Math.round(Number(seconds) * rateOf(content)), sampleCountOf(content));
  return { from: sampleAt(from), to: sampleAt(to) };
}

export function chunksOf({ from, to }: Stretch, content: Content): ChunkRange {
  const size = samplesPerChunk(rateOf(content));
  return to > from ? { first: Math.floor(from / size), end: Math.ceil(to / size) } : { first: 0, end: 0 };
}

/** All the samples of the chunks that hold a stretch. */
export function widened(stretch: Stretch, content: Content): Stretch {
  const size = samplesPerChunk(rateOf(content));
  const { first, end } = chunksOf(stretch, content);
  return { from: first * size, to: Math.min(end * size, sampleCountOf(content)) };
}

export function readStretch(supplies: Supplies, stretch: Stretch): EcgSignal {
  const chunks = supplies.chunks(chunksOf(stretch, supplies.content));
  return decodeEcg(supplies.layout as EcgLayout, chunks, stretch.from, stretch.to);
}
