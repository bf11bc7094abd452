import { frames } from "./trace.js";

const COMPLEX_REACH = frames(0.135);
const BACKGROUND_REACH = frames(1.3);
/** However fast the rhythm, the middle of each interval counts as background. */
const MOST_OF_INTERVAL = 0.42;

/** What a curve does between the beats: noise, and P, T and fibrillatory waves. */
export interface Background {
  level: number;
  spread: number;
}

/** 1 for each frame that lies outside every complex. */
export function betweenBeats(beats: number[], length: number): Uint8Array {
  const between = new Uint8Array(length).fill(1);
  const reachInto = (interval: number): number => Math.min(COMPLEX_REACH, Math.floor(MOST_OF_INTERVAL * interval));
  beats.forEach((beat, k) => {
    const from = beat - reachInto(beat - (beats[k - 1] ?? -length));
    between.fill(0, Math.max(0, from), beat + reachInto((beats[k + 1] ?? 2 * length) - beat) + 1);
  });
  return between;
}

/** The mean and SD of the curve around a peak, less the beats and the peak itself. */
export function backgroundAt(curve: Float64Array, between: Uint8Array, peak: number): Background {
  let count = 0;
  let total = 0;
  let squares = 0;
  for (let i = Math.max(0, peak - BACKGROUND_REACH); i < Math.min(curve.length, peak + BACKGROUND_REACH); i++) {
    if (!between[i] || Math.abs(i - peak) < COMPLEX_REACH) continue;
    count++;
    total += curve[i];
    squares += curve[i] ** 2;
  }
  const level = total / Math.max(1, count);
  return { level, spread: Math.sqrt(Math.max(0, squares / Math.max(1, count) - level ** 2)) };
}
