/** B₂ₖ / (2k (2k − 1)), highest order first. */
const STIRLING_SERIES = [1 / 156, -691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12];
const HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** log Γ(x) for x > 0, by Stirling's series after shifting x past 10. jstat's has only 10 digits. */
export function logGamma(x: number): number {
  if (!(x > 0)) return Number.NaN;
  if (x === 1 || x === 2) return 0;
  let shifted = x;
  let product = 1;
  for (; shifted < 10; shifted++) product *= shifted;
  let series = 0;
  for (const coefficient of STIRLING_SERIES) series = series / (shifted * shifted) + coefficient;
  return (shifted - 0.5) * Math.log(shifted) - shifted + HALF_LOG_TWO_PI + series / shifted - Math.log(product);
}
