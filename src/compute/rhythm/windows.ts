import type { Selection } from "./selection.js";

/**
 * Where each window of `length` successive intervals starts. No window spans a gap. With `step` equal to `length` the
 * windows are full blocks that do not overlap, counted from the start of each unbroken stretch.
 */
export function windowStarts({ intervals, runBounds }: Selection, length: number, step = 1): Int32Array {
  const starts = new Int32Array(intervals.length);
  let count = 0;
  for (let run = 1; run < runBounds.length; run++) {
    for (let start = runBounds[run - 1]; start + length <= runBounds[run]; start += step) starts[count++] = start;
  }
  return starts.subarray(0, count);
}

/** The interval `offset` places into each window. */
export function intervalsAt({ intervals }: Selection, starts: Int32Array, offset: number): Float64Array {
  const values = new Float64Array(starts.length);
  for (let i = 0; i < starts.length; i++) values[i] = intervals[starts[i] + offset];
  return values;
}

/** The change from the interval `offset` places into each window to the next. */
export function differencesAt({ intervals }: Selection, starts: Int32Array, offset: number): Float64Array {
  const values = new Float64Array(starts.length);
  for (let i = 0; i < starts.length; i++) values[i] = intervals[starts[i] + offset + 1] - intervals[starts[i] + offset];
  return values;
}

export function successiveDifferences(selection: Selection): Float64Array {
  return differencesAt(selection, windowStarts(selection, 2), 0);
}
