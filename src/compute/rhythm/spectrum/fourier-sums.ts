import { type ComplexArray, fft } from "../../numeric/fft.js";

/** Evenly spaced frequencies, in Hz. */
export interface FrequencyGrid {
  first: number;
  step: number;
  count: number;
}

/** Grid points on each side of a sample. Twelve leave an error near 1e-11 of the sum of the weights' sizes. */
const REACH = 12;
/** The Gaussian is exp(−SHARPNESS × distance²), with the distance in grid points. */
const SHARPNESS = (3 * Math.PI) / (4 * REACH);
const GAUSSIAN = Float64Array.from({ length: 2 * REACH }, (_, i) => Math.exp(-SHARPNESS * (i - REACH + 1) ** 2));

/**
 * Σ weight × exp(−2πi × frequency × time) at each frequency, for uneven times, in O(n log n). This is Greengard and
 * Lee's Gaussian gridding: blur the samples onto an even grid, transform it, and divide by the blur's own transform.
 */
export function fourierSums(seconds: Float64Array, weights: Float64Array, frequencies: FrequencyGrid): ComplexArray {
  const { first, step, count } = frequencies;
  const size = 2 ** Math.ceil(Math.log2(2 * Math.max(count, REACH)));
  // Shifting the middle frequency to 0 means that the grid need only be as fine as the band is wide.
  const middle = count >> 1;
  const grid = { real: new Float64Array(size), imaginary: new Float64Array(size) };
  for (let i = 0; i < seconds.length; i++) {
    const phase = -2 * Math.PI * fraction((first + middle * step) * seconds[i]);
    blur(grid, fraction(step * seconds[i]) * size, weights[i] * Math.cos(phase), weights[i] * Math.sin(phase));
  }
  fft(grid);

  const sums = { real: new Float64Array(count), imaginary: new Float64Array(count) };
  for (let k = 0; k < count; k++) {
    const mode = k - middle;
    const sharpening = Math.sqrt(SHARPNESS / Math.PI) * Math.exp(((Math.PI * mode) / size) ** 2 / SHARPNESS);
    sums.real[k] = grid.real[mode & (size - 1)] * sharpening;
    sums.imaginary[k] = grid.imaginary[mode & (size - 1)] * sharpening;
  }
  return sums;
}

/** The Gaussian factors into a table and a geometric series, so a sample costs two exponentials. */
function blur(grid: ComplexArray, position: number, real: number, imaginary: number): void {
  const wrap = grid.real.length - 1;
  const before = Math.floor(position);
  const offset = position - before;
  const ratio = Math.exp(2 * SHARPNESS * offset);
  let factor = Math.exp(-SHARPNESS * offset * (offset + 2 * (REACH - 1)));
  for (let i = 0; i < GAUSSIAN.length; i++, factor *= ratio) {
    const point = (before + i - REACH + 1) & wrap;
    const share = factor * GAUSSIAN[i];
    grid.real[point] += share * real;
    grid.imaginary[point] += share * imaginary;
  }
}

function fraction(cycles: number): number {
  return cycles - Math.floor(cycles);
}
