import { type FrequencyGrid, fourierSums } from "./fourier-sums.js";

/** A sine whose sum of squares is under this share of the samples is zero at all of them, but for rounding. */
const VANISHING = 1e-9;

/**
 * The Lomb-Scargle periodogram of values with mean 0: half the sum of squares that a sinusoid of each frequency
 * explains. Like Press and Rybicki, it takes all it needs from Fourier sums at ω and 2ω.
 */
export function lombScargle(seconds: Float64Array, values: Float64Array, frequencies: FrequencyGrid): Float64Array {
  const { first, step, count } = frequencies;
  const n = values.length;
  const signal = fourierSums(seconds, values, frequencies);
  const sampling = fourierSums(seconds, new Float64Array(n).fill(1), { first: 2 * first, step: 2 * step, count });
  return new Float64Array(count).map((_, k) => {
    // Scargle's shift of phase makes the sine and the cosine orthogonal over the samples.
    const shift = Math.atan2(sampling.imaginary[k], sampling.real[k]) / 2;
    const [cosShift, sinShift] = [Math.cos(shift), Math.sin(shift)];
    const onCosine = signal.real[k] * cosShift + signal.imaginary[k] * sinShift;
    const onSine = signal.imaginary[k] * cosShift - signal.real[k] * sinShift;
    const cosineSquares = (n + Math.sqrt(sampling.real[k] ** 2 + sampling.imaginary[k] ** 2)) / 2;
    const sineSquares = n - cosineSquares;
    return (onCosine ** 2 / cosineSquares + (sineSquares > VANISHING * n ? onSine ** 2 / sineSquares : 0)) / 2;
  });
}
