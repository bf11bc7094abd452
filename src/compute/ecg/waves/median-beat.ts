import type { Member } from "./shapes.js";
import { toSamples } from "./time-base.js";

/** The position in a median beat at which its members were aligned. */
export const CENTRE = toSamples(300);
export const BEAT_LENGTH = CENTRE + toSamples(760);

/**
 * The sample-by-sample median of one lead's beats. A beat drops out where the next complex starts, so that short
 * cycles do not spoil the T wave. Where no beat is left, the median stays level.
 */
export function medianBeat(samples: Float64Array, members: Member[]): Float64Array {
  const beat = new Float64Array(BEAT_LENGTH);
  const column = new Float64Array(members.length);
  for (let i = 0; i < BEAT_LENGTH; i++) {
    let count = 0;
    for (const { at, room } of members) {
      if (i - CENTRE > room) continue;
      const value = samples[Math.max(0, at - CENTRE + i)];
      let k = count++;
      for (; k > 0 && column[k - 1] > value; k--) column[k] = column[k - 1];
      column[k] = value;
    }
    beat[i] = count > 0 ? (column[(count - 1) >> 1] + column[count >> 1]) / 2 : beat[i - 1];
  }
  return beat;
}
