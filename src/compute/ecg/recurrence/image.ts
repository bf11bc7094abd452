import { traceLines } from "./lines.js";
import { embed, type MaskedSignal, type Unusable } from "./quantify.js";

export interface RecurrenceImage {
  /** Cells a side. */
  size: number;
  /** Masked or not. Vector i falls in row and column ⌊i × size / vectors⌋. */
  vectors: number;
  radius: number;
  /** Row by row, the share of each cell's unmasked pairs that recur. NaN where it has none. */
  density: Float64Array;
}

/** The recurrence plot, reduced to at most `mostCells` a side. */
export function recurrenceImage(
  signal: MaskedSignal,
  dimension: number,
  threshold: number,
  mostCells: number,
): RecurrenceImage | Unusable {
  const space = embed(signal, dimension);
  if ("missingBecause" in space) return space;
  const { embedding, quartile } = space;
  const vectors = embedding.size;
  const size = Math.min(mostCells, vectors);
  const cellOf = Int32Array.from({ length: vectors }, (_, i) => Math.floor((i * size) / vectors));
  const unmasked = new Float64Array(size);
  for (const { from, to } of embedding.vectorsIn(signal.unmasked)) {
    for (let i = from; i < to; i++) unmasked[cellOf[i]]++;
  }

  const radius = threshold * quartile;
  const upperHalf = new Float64Array(size * size);
  const read = (start: number, lag: number, length: number): void => {
    for (let i = start; i < start + length; i++) upperHalf[cellOf[i] * size + cellOf[i + lag]]++;
  };
  traceLines(embedding, signal.unmasked, [{ radius, read }]);

  const density = upperHalf.map((count, cell) => {
    const [row, column] = [Math.floor(cell / size), cell % size];
    const pairs = unmasked[row] * (unmasked[column] - (row === column ? 1 : 0));
    return (count + upperHalf[column * size + row]) / pairs;
  });
  return { size, vectors, radius, density };
}
