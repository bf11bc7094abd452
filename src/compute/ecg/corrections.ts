import type { RrSeries } from "../rhythm/rr-series.js";
import type { Detection } from "./detect/blocks.js";

/** A reviewer's changes to the detected beats, as ascending sample numbers. */
export interface BeatCorrections {
  added: number[];
  removed: number[];
}

/** Marks this close are one beat, so a correction holds even if detection moves its peak a little. */
export const SAME_BEAT_SECONDS = 0.1;
/** In a stretch with no usable signal, a longer interval is a gap even if a reviewer marked its end. */
const LONGEST_MARKED_MS = 3000;

/** The detected beats that no correction is near, and the added ones, in order. */
export function correctBeats(detected: Int32Array, { added, removed }: BeatCorrections, rate: number): Int32Array {
  const reach = SAME_BEAT_SECONDS * rate;
  const marks = Int32Array.from([...added, ...removed]).sort();
  let next = 0;
  const kept = detected.filter((beat) => {
    while (marks[next] < beat - reach) next++;
    return next === marks.length || marks[next] > beat + reach;
  });
  return Int32Array.from([...kept, ...added]).sort();
}

/** The intervals between beats. One that crosses a stretch with no usable signal is a gap, unless it was marked. */
export function seriesOfBeats({ beats, unusable }: Detection, added: number[], rate: number): RrSeries {
  const intervals = Float64Array.from(beats.subarray(1), (beat, i) => ((beat - beats[i]) * 1000) / rate);
  const marked = new Set(added);
  let next = 0;
  const gaps = Uint8Array.from(intervals, (interval, i) => {
    while (next < unusable.length && unusable[next].to <= beats[i]) next++;
    const crosses = next < unusable.length && unusable[next].from < beats[i + 1];
    const isMarked = interval <= LONGEST_MARKED_MS && (marked.has(beats[i]) || marked.has(beats[i + 1]));
    return Number(crosses && !isMarked);
  });
  return { intervals, firstBeatSeconds: (beats.at(0) ?? 0) / rate, gaps };
}

/** Later changes replace earlier ones of the same beat. Removing and adding at once moves a beat. */
export function mergeCorrections(earlier: BeatCorrections, later: BeatCorrections, rate: number): BeatCorrections {
  const apartFrom = (marks: number[], others: number[]): number[] => [
    ...correctBeats(Int32Array.from(marks).sort(), { added: [], removed: others }, rate),
  ];
  const distinct = (marks: number[]): number[] => [...new Set(marks)].sort((a, b) => a - b);
  // A removal stays on record under an addition, since it may reach a detected beat that the addition does not.
  return {
    added: distinct([...apartFrom(earlier.added, [...later.added, ...later.removed]), ...later.added]),
    removed: distinct([...earlier.removed, ...later.removed]),
  };
}
