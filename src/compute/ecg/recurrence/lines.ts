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
  const starts = Int32Array.from(vectors, ({ from }) => from);
  const ends = Int32Array.from(vectors, ({ to }) => to);
  for (let lag = 1; lag < embedding.size; lag++) traceDiagonal(embedding, lag, starts, ends, readers);
}

/** Goes through the stretches where a span of rows meets a span of columns. */
function traceDiagonal(
  embedding: Embedding,
  lag: number,
  starts: Int32Array,
  ends: Int32Array,
  readers: LineReader[],
): void {
  for (let row = 0, column = 0; row < starts.length && column < starts.length; ) {
    const from = Math.max(starts[row], starts[column] - lag);
    const to = Math.min(ends[row], ends[column] - lag);
    if (to === ends[row]) row++;
    else column++;
    if (from >= to) continue;
    const slack = embedding.sumDiagonal(lag, from, to);
    for (let k = 0; k < readers.length; k++) traceStretch(embedding, lag, from, to, slack, readers[k]);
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
    // Four pairs are passed at once if the terms that they share are already too much.
    while (i + 4 < to && sums[i + dimension] - sums[i + 3] > surelyFar) i += 4;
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
