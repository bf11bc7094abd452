import { bridgeInvalid } from "../filters/bridge-invalid.js";

/** Below this rate a narrow QRS complex is as sharp as a spike. */
const LOWEST_RATE = 240;
/** A spike bends the trace this many times more sharply than anything near it. */
const SHARPNESS = 3;

/** The samples on either side of a pacing spike. */
export interface Spike {
  from: number;
  to: number;
}

export function findSpikes(traces: Float64Array[], samplingRate: number): Spike[] {
  if (samplingRate < LOWEST_RATE) return [];
  const bend = new Float64Array(traces[0]?.length ?? 0);
  for (const x of traces) {
    for (let i = 1; i < x.length - 1; i++) bend[i] += Math.abs(x[i - 1] - 2 * x[i] + x[i + 1]) || 0;
  }
  const halfWidth = Math.max(3, Math.round(0.008 * samplingRate));
  const reach = Math.round(0.08 * samplingRate);
  const standsOut = (i: number): boolean => {
    for (let distance = 1; distance <= reach; distance++) {
      const other = Math.max(bend[i - distance], bend[i + distance]);
      if (bend[i] < (distance > halfWidth ? SHARPNESS * other : other)) return false;
    }
    return true;
  };
  const spikes: Spike[] = [];
  for (let i = reach; i < bend.length - reach; i++) {
    if (bend[i] > 0 && standsOut(i)) spikes.push({ from: i - halfWidth, to: i + halfWidth });
  }
  return spikes;
}

/** Puts a straight line across each spike, which a filter would smear into the complex, and each invalid run. */
export function bridgeSpikes(samples: Float64Array, spikes: Spike[]): Float64Array {
  const cut = spikes.length > 0 ? samples.slice() : samples;
  for (const { from, to } of spikes) cut.fill(Number.NaN, from + 1, to);
  return bridgeInvalid(cut);
}
