import { detrend } from "./detrend.js";
import { butterworthSections, notchSection, poleRadius, type Section } from "./sections.js";

// Each filter runs forwards and backwards, which cancels its delay and squares its gain: a half at the corner.
// None takes NaN (see bridge-invalid.ts). One whose frequency the samples cannot hold returns them, not a copy.

/** A filter has settled when this share of a transient is left. */
const SETTLED = 1e-3;
const LONGEST_MARGIN = 2 ** 20;

export function highPass(samples: Float64Array, samplingRate: number, hertz: number, order = 4): Float64Array {
  if (hertz <= 0) return samples;
  // Mirrored, a steady drift would become a triangular wave, much of which a low corner lets through.
  return forwardAndBack(detrend(samples), butterworthSections("high", hertz, samplingRate, order));
}

export function lowPass(samples: Float64Array, samplingRate: number, hertz: number, order = 4): Float64Array {
  if (hertz >= samplingRate / 2) return samples;
  return forwardAndBack(samples, butterworthSections("low", hertz, samplingRate, order));
}

export function bandPass(
  samples: Float64Array,
  samplingRate: number,
  low: number,
  high: number,
  order = 4,
): Float64Array {
  return lowPass(highPass(samples, samplingRate, low, order), samplingRate, high, order);
}

export function notch(samples: Float64Array, samplingRate: number, hertz: number, quality = 30): Float64Array {
  if (hertz <= 0 || hertz >= samplingRate / 2) return samples;
  return forwardAndBack(samples, [notchSection(hertz, samplingRate, quality)]);
}

/**
 * The record is mirrored at each end for as long as the filter needs to settle. Turning it about its end value
 * instead, as is usual, would add a step wherever a record ends inside a QRS complex.
 */
function forwardAndBack(samples: Float64Array, sections: Section[]): Float64Array {
  const { length } = samples;
  if (length === 0) return samples;
  const settling = Math.log(SETTLED) / Math.log(Math.max(...sections.map(poleRadius)));
  const margin = Math.min(LONGEST_MARGIN, Math.ceil(Math.abs(settling)) + 2 * sections.length);
  const period = Math.max(1, 2 * (length - 1));
  const mirrored = (i: number): number => samples[Math.min(i % period, period - (i % period))];
  const padded = new Float64Array(length + 2 * margin);
  padded.set(samples, margin);
  let before = 0;
  for (let i = 1; i <= margin; i++) {
    padded[margin - i] = mirrored(i);
    padded[margin + length - 1 + i] = mirrored(length - 1 + i);
    before += mirrored(i);
  }
  // Starting at rest on the margin's mean level leaves no transient from an offset.
  const level = runCascade(padded, sections, before / margin);
  runCascade(padded.reverse(), sections, level);
  return padded.slice(margin, margin + length).reverse();
}

/** Filters in place, as if `level` had always been the input. Gives the output for that level. */
function runCascade(values: Float64Array, sections: Section[], level: number): number {
  let input = level;
  for (const { b0, b1, b2, a1, a2 } of sections) {
    const output = (input * (b0 + b1 + b2)) / (1 + a1 + a2);
    let first = output - b0 * input;
    let second = b2 * input - a2 * output;
    for (let i = 0; i < values.length; i++) {
      const x = values[i];
      const y = b0 * x + first;
      first = b1 * x - a1 * y + second;
      second = b2 * x - a2 * y;
      values[i] = y;
    }
    input = output;
  }
  return input;
}
