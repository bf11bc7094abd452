/** Takes away the least-squares line. */
export function detrend(samples: Float64Array): Float64Array {
  const { length } = samples;
  const middle = (length - 1) / 2;
  let total = 0;
  let moment = 0;
  for (let i = 0; i < length; i++) {
    total += samples[i];
    moment += (i - middle) * samples[i];
  }
  const level = total / length;
  const slope = length > 1 ? (12 * moment) / (length * (length ** 2 - 1)) : 0;
  const residuals = new Float64Array(length);
  for (let i = 0; i < length; i++) residuals[i] = samples[i] - level - slope * (i - middle);
  return residuals;
}
