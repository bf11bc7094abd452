/** Hyndman and Fan's type 7, R's default, of values in ascending order. NaN if there are none. */
export function quantileOfSorted(sorted: ArrayLike<number>, probability: number): number {
  if (sorted.length === 0 || !(probability >= 0 && probability <= 1)) return Number.NaN;
  // Counted from 1, which rounds as R does: a value on a quantile then falls on the same side of it.
  const position = 1 + (sorted.length - 1) * probability;
  const below = sorted[Math.floor(position) - 1];
  const above = sorted[Math.ceil(position) - 1];
  const share = position - Math.floor(position);
  return below === above ? below : (1 - share) * below + share * above;
}
