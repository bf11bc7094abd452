/** The change across each sample, from `reach` samples before it to `reach` after. */
export function slopeOf(values: Float64Array, reach: number): Float64Array {
  const slope = new Float64Array(values.length);
  for (let i = reach; i < values.length - reach; i++) slope[i] = values[i + reach] - values[i - reach];
  return slope;
}
