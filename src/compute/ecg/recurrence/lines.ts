import type { Embedding } from "./embedding.js";
import type { Span } from "./spans.js";

/** Takes each diagonal line above the line of identity: the pairs (i, i + lag) for `length` i from `start`. */
export interface LineReader {
  /** Two vectors recur if their distance is at most this. */
  radius: number;
  read(start: number, lag: number, length: number): void;
}

/** Walks the pairs of unmasked vectors once, for all the readers. The spans are in order, and no two touch. */
export function traceLines(embedding: Embedding, unmasked: Span[], readers: LineReader[]): void {
  const vectors = embedding.vectorsIn(unmasked);
  for (let lag = 1; lag < embedding.size; lag++) {
    for (let row = 0, column = 0; row < vectors.length && column < vectors.length; ) {
      const from = Math.max(vectors[row].from, vectors[column].from - lag);
      const to = Math.min(vectors[row].to, vectors[column].to - lag);
      if (to === vectors[row].to) row++;
      else column++;
      if (from >= to) continue;
      const slack = embedding.sumDiagonal(lag, from, to);
      for (const reader of readers) traceStretch(embedding, lag, from, to, slack, reader);
    }
  }
}

function traceStretch(
  embedding: Embedding,
  lag: number,
  from: number,
  to: number,
  slack: number,
  reader: LineReader,
): void {
  const { sums, dimension } = embedding;
  const { radius } = reader;
  // Between these, rounding could decide, so the distance is computed afresh.
  const surelyNear = radius * radius * (1 - 4 * Number.EPSILON) - slack;
  const surelyFar = radius * radius * (1 + 4 * Number.EPSILON) + slack;
  for (let i = from; i < to; i++) {
    if (sums[i + dimension] - sums[i] > surelyFar) continue;
    const start = i;
    for (; i < to; i++) {
      const squared = sums[i + dimension] - sums[i];
      if (squared < surelyNear) continue;
      if (squared > surelyFar || Math.sqrt(embedding.squaredDistance(i, i + lag)) > radius) break;
    }
    if (i > start) reader.read(start, lag, i - start);
  }
}
