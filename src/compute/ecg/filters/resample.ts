import { lowPass } from "./zero-phase.js";

/** The anti-alias filter's corner, as a share of the new rate. */
const CORNER = 0.4;

/** Sample k of the result is at k / `toRate` seconds. Between samples it takes Catmull and Rom's cubic. */
export function resample(samples: Float64Array, fromRate: number, toRate: number): Float64Array {
  if (fromRate === toRate || samples.length === 0) return samples;
  const smooth = toRate < fromRate ? lowPass(samples, fromRate, CORNER * toRate, 8) : samples;
  const last = smooth.length - 1;
  const resampled = new Float64Array(Math.ceil((smooth.length * toRate) / fromRate));
  for (let k = 0; k < resampled.length; k++) {
    const position = Math.min(last, (k * fromRate) / toRate);
    const i = Math.floor(position);
    const t = position - i;
    const before = smooth[Math.max(0, i - 1)];
    const left = smooth[i];
    const right = smooth[Math.min(last, i + 1)];
    const after = smooth[Math.min(last, i + 2)];
    const bend = 2 * before - 5 * left + 4 * right - after + t * (3 * (left - right) + after - before);
    resampled[k] = left + 0.5 * t * (right - before + t * bend);
  }
  return resampled;
}
