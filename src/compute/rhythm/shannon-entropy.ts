import { type Measured, measured, missing } from "../measured.js";
import { sum } from "../numeric/moments.js";
import { binOf } from "./allowance.js";
import { type Binning, histogram, tally } from "./histogram.js";
import { type Selection, tooFew } from "./selection.js";
import { spread } from "./spread.js";
import { windowStarts } from "./windows.js";

/** Entropy of the histogram, in nats. */
export function shannonEntropy(selection: Selection, binning: Binning): Measured {
  if (selection.intervals.length < 1) return tooFew(selection, "1 interval");
  return measured(entropyOfCounts(histogram(selection.intervals, binning).map((bin) => bin.count)));
}

export interface Alphabet {
  /** Even, so that the line of identity parts the letters. */
  letters: number;
  /** Letters a word. Words are coded as numbers, so `letters ** word` must not pass 2⁵³. */
  word: number;
}

/**
 * Entropy, in nats, of overlapping words. A letter is the band of the Poincaré plot, one SD wide and parallel to the
 * line of identity, that a point lies in; the outermost bands have no outer edge (Small 2012, section 2.10.2).
 */
export function symbolicEntropy(selection: Selection, { letters, word }: Alphabet): Measured {
  const { intervals } = selection;
  const starts = windowStarts(selection, word + 1);
  if (starts.length < 1) return tooFew(selection, `${word + 1} successive intervals`);
  const bandWidth = spread(intervals);
  if (bandWidth === 0) return missing("The intervals do not vary, and letters are measured in their SD.");
  const words = Float64Array.from(starts, (start) => {
    let code = 0;
    for (let i = start; i < start + word; i++) {
      const band = binOf(intervals[i + 1] - intervals[i], bandWidth) + letters / 2;
      code = code * letters + Math.max(0, Math.min(letters - 1, band));
    }
    return code;
  });
  return measured(entropyOfCounts([...tally(words).values()]));
}

function entropyOfCounts(counts: number[]): number {
  const total = sum(counts);
  return sum(counts.map((count) => (count / total) * Math.log(total / count)));
}
