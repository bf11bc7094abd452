/** Holm's step-down adjustment. As in R's `p.adjust`, a NaN stays NaN and does not count as a test. */
export function holm(pValues: number[]): number[] {
  const ascending = pValues
    .map((p, position) => ({ p, position }))
    .filter(({ p }) => !Number.isNaN(p))
    .sort((a, b) => a.p - b.p);
  const adjusted = pValues.map(() => Number.NaN);
  let largest = 0;
  ascending.forEach(({ p, position }, rank) => {
    largest = Math.max(largest, (ascending.length - rank) * p);
    adjusted[position] = Math.min(1, largest);
  });
  return adjusted;
}
