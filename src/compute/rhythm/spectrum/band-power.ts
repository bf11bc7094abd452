import { type Measured, measured, missing } from "../../measured.js";
import { mean, sum } from "../../numeric/moments.js";
import type { Selection } from "../selection.js";
import { isConstant } from "../spread.js";
import { lombScargle } from "./lomb-scargle.js";

interface Band {
  /** In Hz. */
  low: number;
  high: number;
  fewestSeconds: number;
}

// The bands and the shortest recordings are those of the 1996 Task Force on heart rate variability.
const LOW_FREQUENCY: Band = { low: 0.04, high: 0.15, fewestSeconds: 120 };
const HIGH_FREQUENCY: Band = { low: 0.15, high: 0.4, fewestSeconds: 60 };
/** Frequencies in each 1/duration, the width of a peak. */
const OVERSAMPLING = 4;
/** Memory grows with the time spanned, however few beats it holds. */
const MOST_DAYS = 15;
const SECONDS_PER_DAY = 86_400;

export function lfPower(selection: Selection): Measured {
  return bandPower(selection, LOW_FREQUENCY);
}

export function hfPower(selection: Selection): Measured {
  return bandPower(selection, HIGH_FREQUENCY);
}

export function lfHfRatio(selection: Selection): Measured {
  const low = lfPower(selection);
  if (low.value === null) return low;
  const high = hfPower(selection);
  if (high.value === null) return high;
  return high.value === 0
    ? missing("There is no high-frequency power to divide by.")
    : measured(low.value / high.value);
}

/**
 * The integral of the spectral density over a band, in ms², by the midpoint rule. The density is the periodogram times
 * twice the mean interval, so that a sinusoid of amplitude A has power A²/2, however long the gaps between stretches.
 */
function bandPower({ intervals, seconds, emptyBecause }: Selection, band: Band): Measured {
  if (emptyBecause) return missing(emptyBecause);
  if (sum(intervals) / 1000 < band.fewestSeconds) {
    return missing(`Too few intervals: this needs at least ${band.fewestSeconds} s of them.`);
  }
  const duration = seconds[seconds.length - 1] - seconds[0];
  if (duration > MOST_DAYS * SECONDS_PER_DAY) {
    return missing(`A spectrum spans at most ${MOST_DAYS} days. Choose a part with from and to.`);
  }
  const meanInterval = mean(intervals);
  const beatSeconds = meanInterval / 1000;
  // Above half the heart rate the spectrum mirrors what is below, and would count it twice.
  const width = Math.min(band.high, 1 / (2 * beatSeconds)) - band.low;
  if (width <= 0) return missing(`The beats are too far apart to show frequencies above ${band.low} Hz.`);
  if (isConstant(intervals)) return measured(0);

  const count = Math.max(1, Math.ceil(width * duration * OVERSAMPLING));
  const step = width / count;
  const periodogram = lombScargle(
    seconds.map((time) => time - seconds[0]),
    intervals.map((interval) => interval - meanInterval),
    { first: band.low + step / 2, step, count },
  );
  return measured(2 * beatSeconds * sum(periodogram) * step);
}
