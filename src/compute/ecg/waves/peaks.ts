import { highest } from "./highest.js";
import type { Bounds } from "./qrs-bounds.js";
import { toSamples } from "./time-base.js";

export type Wave = "Q" | "R" | "S" | "Tpos" | "Tneg";
/** The position of each wave that is present. */
export type Peaks = Partial<Record<Wave, number>>;

/** In mV. */
const SMALLEST_WAVE = 0.02;
/** A late r wave turns a QS into a Q, so it must exceed the filter's ringing: this share of the complex's height. */
const RINGING = 0.04;
/** In mV. Beside a deeper trough, a smaller r wave is a notch and makes no rSR′ complex. */
const SMALLEST_PRIME = 0.1;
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
  const rWaves = positiveWaves(levels, first, last);
  const trough = (from: number, to: number): number | undefined => {
    const at = highest(from, to, (i) => -levels[i]);
    // Nor is a slope into a lowered ST segment an S wave.
    return levels[at] <= -SMALLEST_WAVE && (at < last || from === first) ? at : undefined;
  };
  if (rWaves.length === 0) return { S: trough(first, last) };
  const tall = rWaves.filter((at) => levels[at] >= SMALLEST_PRIME);
  return {
    Q: trough(first, rWaves[0]),
    R: rWaves.reduce((tallest, at) => (levels[at] > levels[tallest] ? at : tallest)),
    S: (tall.length > 1 ? trough(tall[0], tall[1]) : undefined) ?? trough(rWaves[0], last),
  };
}

/** A wave must rise and fall: a QS complex that runs into a raised ST segment has no r wave. */
function positiveWaves(levels: Float64Array, first: number, last: number): number[] {
  const complex = levels.subarray(first, last + 1);
  const ringing = RINGING * (Math.max(...complex) - Math.min(...complex));
  const peaks = [];
  for (let from = first, to = first; from <= last; from = ++to) {
    if (levels[from] <= 0) continue;
    while (to < last && levels[to + 1] > 0) to++;
    const at = highest(from, to, (i) => levels[i]);
    const foot = Math.max(0, Math.min(...levels.subarray(from - 1, at)), Math.min(...levels.subarray(at, to + 2)));
    const least = at > (first + last) / 2 ? Math.max(2 * SMALLEST_WAVE, ringing) : SMALLEST_WAVE;
    if (levels[at] - foot >= least) peaks.push(at);
  }
  return peaks;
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
