import { type Measured, missing } from "../measured.js";
import { ALLOWANCE, binOf } from "./allowance.js";
import type { RrSeries } from "./rr-series.js";

/** The arguments that every rhythm index takes. Null means the same as absent. */
export interface SelectionOptions {
  /** Shortest and longest interval kept, in ms, inclusive. */
  min?: number | null;
  max?: number | null;
  /** Seconds into the recording. An interval is kept if its closing beat is after `from` and not after `to`. */
  from?: number | null;
  to?: number | null;
  /** Keeps only intervals between two beats labelled `N`. */
  normalOnly?: boolean | null;
  /** Rounds each interval to a multiple of this many ms, halves up, before `min` and `max` apply. */
  resolution?: number | null;
}

/** The intervals that an index is computed on. */
export interface Selection {
  intervals: Float64Array;
  /** Each interval's closing beat, in seconds into the recording. Rounding the intervals does not move it. */
  seconds: Float64Array;
  /** Unbroken stretch k is the intervals from `runBounds[k]` up to `runBounds[k + 1]`. Gaps lie between stretches. */
  runBounds: Int32Array;
  /** Set exactly when there is no interval. */
  emptyBecause?: string;
}

/** Beat times are sums of up to a day of rounded intervals, so they need more than the intervals' own allowance. */
const TIME_ALLOWANCE_SECONDS = 1e-9;

export function selectIntervals(series: RrSeries, options: SelectionOptions = {}): Selection {
  const { labels, gaps } = series;
  const { normalOnly, resolution } = options;
  if (series.intervals.length === 0) return emptySelection("The recording has no R-R intervals.");
  if (normalOnly && labels === undefined) {
    return emptySelection("normalOnly needs beat labels, and this recording has none.");
  }
  const min = (options.min ?? -Infinity) - ALLOWANCE;
  const max = (options.max ?? Infinity) + ALLOWANCE;
  const from = (options.from ?? -Infinity) + TIME_ALLOWANCE_SECONDS;
  const to = (options.to ?? Infinity) + TIME_ALLOWANCE_SECONDS;

  const intervals = new Float64Array(series.intervals.length);
  const seconds = closingBeatSeconds(series);
  const runBounds: number[] = [];
  let count = 0;
  let previousKept = false;
  for (let i = 0; i < intervals.length; i++) {
    const recorded = series.intervals[i];
    const interval = resolution ? binOf(recorded + resolution / 2, resolution) * resolution : recorded;
    const inRange = interval >= min && interval <= max && seconds[i] > from && seconds[i] <= to;
    const kept = inRange && !gaps?.[i] && (!normalOnly || (labels?.[i] === "N" && labels[i + 1] === "N"));
    if (kept) {
      if (!previousKept) runBounds.push(count);
      intervals[count] = interval;
      seconds[count++] = seconds[i];
    }
    previousKept = kept;
  }
  if (count === 0) return emptySelection("No interval is left after selection.");
  runBounds.push(count);
  return {
    intervals: intervals.subarray(0, count),
    seconds: seconds.subarray(0, count),
    runBounds: Int32Array.from(runBounds),
  };
}

/** The result of an index for which the selection is too short; `needs` is such as "2 successive intervals". */
export function tooFew(selection: Selection, needs: string): Measured {
  return missing(selection.emptyBecause ?? `Too few intervals: this needs at least ${needs}.`);
}

function emptySelection(emptyBecause: string): Selection {
  return { intervals: new Float64Array(0), seconds: new Float64Array(0), runBounds: Int32Array.of(0), emptyBecause };
}

/** Kahan's summation, so that a beat late in the day is placed as exactly as an early one. */
function closingBeatSeconds({ intervals, firstBeatSeconds }: RrSeries): Float64Array {
  const seconds = new Float64Array(intervals.length);
  let elapsed = 0;
  let lost = 0;
  for (let i = 0; i < intervals.length; i++) {
    const step = intervals[i] - lost;
    const next = elapsed + step;
    lost = next - elapsed - step;
    elapsed = next;
    seconds[i] = firstBeatSeconds + elapsed / 1000;
  }
  return seconds;
}
