/** The 2×2 table of two conditions, A and B, observed on the same rows. */
export interface PairedCounts {
  both: number;
  onlyA: number;
  onlyB: number;
  neither: number;
}

/** `a` and `b` hold 0 or 1. */
export function countPairs(a: Float64Array, b: Float64Array): PairedCounts {
  const cells = [0, 0, 0, 0];
  for (let i = 0; i < a.length; i++) cells[2 * a[i] + b[i]]++;
  const [neither, onlyB, onlyA, both] = cells;
  return { both, onlyA, onlyB, neither };
}
