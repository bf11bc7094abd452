import { highest } from "./highest.js";
import type { Bounds } from "./qrs-bounds.js";
import { toSamples } from "./time-base.js";

export type Wave = "Q" | "R" | "S" | "Tpos" | "Tneg";
/** The position of each wave that is present. */
export type Peaks = Partial<Record<Wave, number>>;

/** In mV. */
const SMALLEST_WAVE = 0.02;
/** The low-pass filter rings by up to this share of a stroke, which must not pass for an r wave. */
const RINGING = 0.03;
/** A lead's own complex may outlast the fused one. */
const MARGIN = toSamples(10);
const T_PEAK_REACH = toSamples(20);

/**
 * Names the waves of a complex, in mV from its isoelectric level. R is the tallest positive wave, Q precedes the first
 * and S follows it, so in an rSR′ complex S is the trough between the two. With no positive wave, the QS is S.
 */
export function qrsPeaks(levels: Float64Array, { onset, offset }: Bounds): Peaks {
  const first = onset - MARGIN;
  const last = offset + MARGIN;
  const complex = levels.subarray(first, last + 1);
  const top = Math.max(...complex);
  const height = top - Math.min(...complex);
  const rWaves = [];
  for (let from = first, to = first; from <= last; from = ++to) {
    if (levels[from] <= 0) continue;
    while (to < last && levels[to + 1] > 0) to++;
    const at = highest(from, to, (i) => levels[i]);
    // A QS complex that runs into a raised ST segment has no r wave.
    const fall = levels[at] - Math.max(0, Math.min(...levels.subarray(at, to + 2)));
    const isLate = at > (onset + offset) / 2;
    if (fall >= Math.max(SMALLEST_WAVE, RINGING * (isLate ? height : top))) rWaves.push(at);
  }
  const trough = (from: number, to: number): number | undefined => {
    const at = highest(from, to, (i) => -levels[i]);
    // Nor is a slope into a lowered ST segment an S wave.
    return levels[at] <= -SMALLEST_WAVE && (at < last || from === first) ? at : undefined;
  };
  if (rWaves.length === 0) return { S: trough(first, last) };
  return {
    Q: trough(first, rWaves[0]),
    R: rWaves.reduce((tallest, at) => (levels[at] > levels[tallest] ? at : tallest)),
    S: trough(rWaves[0], rWaves[1] ?? last),
  };
}

/** The highest and the lowest turning point after the ST segment, which does not count even where it is displaced. */
export function tPeaks(levels: Float64Array, offset: number, tEnd: number): Peaks {
  const peak = (sign: number): number | undefined => {
    const turning = (i: number): number =>
      highest(i - T_PEAK_REACH, i + T_PEAK_REACH, (j) => sign * levels[j]) === i ? sign * levels[i] : 0;
    const at = highest(offset + Math.round((tEnd - offset) / 4), tEnd, turning);
    return turning(at) >= SMALLEST_WAVE ? at : undefined;
  };
  return { Tpos: peak(1), Tneg: peak(-1) };
}
