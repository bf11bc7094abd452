import { quantileOfSorted } from "../../numeric/quantile.js";
import { toSamples } from "./time-base.js";

/** The position in a median beat at which its members were aligned. */
export const CENTRE = toSamples(300);
export const BEAT_LENGTH = CENTRE + toSamples(760);

/** The sample-by-sample median of one lead's beats. Beyond the ends of the lead, it stays level. */
export function medianBeat(samples: Float64Array, positions: number[]): Float64Array {
  const beat = new Float64Array(BEAT_LENGTH);
  const column = new Float64Array(positions.length);
  for (let i = 0; i < BEAT_LENGTH; i++) {
    for (let k = 0; k < positions.length; k++) {
      column[k] = samples[Math.max(0, Math.min(samples.length - 1, positions[k] - CENTRE + i))];
    }
    beat[i] = quantileOfSorted(column.sort(), 0.5);
  }
  return beat;
}
