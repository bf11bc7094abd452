import { type Measured, measured, missing } from "../measured.js";
import { mean } from "../numeric/moments.js";
import { ALLOWANCE } from "./allowance.js";
import { type Selection, tooFew } from "./selection.js";
import { extent, spread } from "./spread.js";
import { successiveDifferences, windowStarts } from "./windows.js";

const MS_PER_MINUTE = 60_000;

export function meanRR(selection: Selection): Measured {
  if (selection.intervals.length < 1) return tooFew(selection, "1 interval");
  return measured(mean(selection.intervals));
}

export function heartRate(selection: Selection): Measured {
  const interval = meanRR(selection);
  if (interval.value === 0) return missing("Every interval rounds to 0 ms at this resolution.");
  return interval.value === null ? interval : measured(MS_PER_MINUTE / interval.value);
}

export function sdRR(selection: Selection): Measured {
  if (selection.intervals.length < 2) return tooFew(selection, "2 intervals");
  return measured(spread(selection.intervals));
}

export function rrRange(selection: Selection): Measured {
  if (selection.intervals.length < 1) return tooFew(selection, "1 interval");
  const { lowest, highest } = extent(selection.intervals);
  return measured(highest - lowest);
}

export function rmssd(selection: Selection): Measured {
  const differences = successiveDifferences(selection);
  if (differences.length < 1) return tooFew(selection, "2 successive intervals");
  return measured(Math.sqrt(mean(differences.map((difference) => difference * difference))));
}

/** Per cent of successive differences larger in size than `threshold` ms. */
export function pRR(selection: Selection, { threshold }: { threshold: number }): Measured {
  const differences = successiveDifferences(selection);
  if (differences.length < 1) return tooFew(selection, "2 successive intervals");
  const larger = differences.filter((difference) => Math.abs(difference) > threshold + ALLOWANCE);
  return measured((100 * larger.length) / differences.length);
}

/** SD of the means of consecutive full blocks. Blocks start afresh after a gap. */
export function sdOfMeans(selection: Selection, { beats }: { beats: number }): Measured {
  const starts = windowStarts(selection, beats, beats);
  if (starts.length < 2) return tooFew(selection, `2 blocks of ${beats} successive intervals`);
  const means = Float64Array.from(starts, (start) => mean(selection.intervals.subarray(start, start + beats)));
  return measured(spread(means));
}
