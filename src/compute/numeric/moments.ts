/** Neumaier's compensated sum: the error does not grow with the number of values. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

/** A second pass takes up the rounding of the first, so the mean of equal values is exactly that value. */
export function mean(values: ArrayLike<number>): number {
  const rough = sum(values) / values.length;
  if (!Number.isFinite(rough)) return rough;
  let remainder = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    // Knuth's two-sum, twice: neither the deviations nor their total lose a digit.
    const deviation = values[i] - rough;
    const kept = deviation - values[i];
    const next = remainder + deviation;
    const added = next - remainder;
    lost += values[i] - (deviation - kept) - (rough + kept) + (remainder - (next - added) + (deviation - added));
    remainder = next;
  }
  return rough + (remainder + lost) / values.length;
}

/** With n − 1 below the line; NaN for fewer than two values. */
export function variance(values: ArrayLike<number>): number {
  if (values.length < 2) return Number.NaN;
  const centre = mean(values);
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] - centre) * (values[i] - centre);
  return squares / (values.length - 1);
}

export function standardDeviation(values: ArrayLike<number>): number {
  return Math.sqrt(variance(values));
}

/** NaN if either side is constant. */
export function pearson(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const meanX = mean(x);
  const meanY = mean(y);
  let squaresX = 0;
  let squaresY = 0;
  let products = 0;
  for (let i = 0; i < x.length; i++) {
    const deviationX = x[i] - meanX;
    const deviationY = y[i] - meanY;
    squaresX += deviationX * deviationX;
    squaresY += deviationY * deviationY;
    products += deviationX * deviationY;
  }
  return Math.max(-1, Math.min(1, products / (Math.sqrt(squaresX) * Math.sqrt(squaresY))));
}
