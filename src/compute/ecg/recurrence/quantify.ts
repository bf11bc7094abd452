import { type Measured, measured, missing } from "../../measured.js";
import { Embedding } from "./embedding.js";
import { traceLines } from "./lines.js";
import { type Span, totalLength } from "./spans.js";
import { thirdQuartile } from "./third-quartile.js";

/** The work grows with the square of this: ten minutes at 100 Hz take a hundred times as long as one. */
export const MOST_SAMPLES = 60_000;

/** A signal, and the spans of its samples that are not masked: in order, and no two touching. */
export interface MaskedSignal {
  samples: Float64Array;
  unmasked: Span[];
}

export interface Unusable {
  missingBecause: string;
}

export interface RecurrenceIndices {
  recurrenceRate: Measured;
  determinism: Measured;
  recurrenceEntropy: Measured;
  longestRecurrence: Measured;
}

/** All that the indices need of a recurrence plot, whatever `minLine` is. */
export interface LineCounts {
  /** Of unmasked vectors, i < j. */
  pairs: number;
  /** Each length that occurs, ascending, with its number of lines. */
  lines: [length: number, count: number][];
}

/** The lines at each threshold, a multiple of the third quartile. They share that quartile and all the distances. */
export function countLines(signal: MaskedSignal, dimension: number, thresholds: number[]): LineCounts[] | Unusable {
  const space = embed(signal, dimension);
  if ("missingBecause" in space) return space;
  const { embedding, quartile, vectors } = space;
  const readers = thresholds.map((threshold) => {
    const counts = new Float64Array(embedding.size);
    return { counts, radius: threshold * quartile, read: (_: number, __: number, length: number) => counts[length]++ };
  });
  traceLines(embedding, signal.unmasked, readers);
  return readers.map(({ counts }) => ({
    pairs: (vectors * (vectors - 1)) / 2,
    lines: [...counts.entries()].filter(([, count]) => count > 0),
  }));
}

/** `vectors` counts the unmasked ones. */
export function embed(
  { samples, unmasked }: MaskedSignal,
  dimension: number,
): { embedding: Embedding; quartile: number; vectors: number } | Unusable {
  if (samples.length > MOST_SAMPLES) {
    const cause = `The stretch has ${samples.length} samples, and recurrence analysis takes at most ${MOST_SAMPLES}`;
    return { missingBecause: `${cause}. Choose a shorter one with \`from\` and \`to\`.` };
  }
  const embedding = new Embedding(samples, dimension);
  const vectors = totalLength(embedding.vectorsIn(unmasked));
  if (vectors < 2)
    return { missingBecause: `The stretch has fewer than two unmasked vectors of ${dimension} samples.` };
  const quartile = thirdQuartile(embedding);
  if (quartile === 0) return { missingBecause: "The signal is mostly flat: three quarters of its distances are 0." };
  return { embedding, quartile, vectors };
}

export function quantifyLines({ pairs, lines }: LineCounts, minLine: number): RecurrenceIndices {
  const long = lines.filter(([length]) => length >= minLine);
  const pointsOn = (some: LineCounts["lines"]): number =>
    some.reduce((sum, [length, count]) => sum + length * count, 0);
  const longLines = long.reduce((sum, [, count]) => sum + count, 0);
  const entropy = long.reduce((sum, [, count]) => sum + (count / longLines) * Math.log2(longLines / count), 0);
  return {
    recurrenceRate: measured((100 * pointsOn(lines)) / pairs),
    determinism:
      lines.length > 0 ? measured((100 * pointsOn(long)) / pointsOn(lines)) : missing("No two vectors recur."),
    recurrenceEntropy: longLines > 0 ? measured(entropy) : missing(`No line has ${minLine} points or more.`),
    longestRecurrence: measured(lines.at(-1)?.[0] ?? 0),
  };
}
