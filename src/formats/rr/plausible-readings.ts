import type { RrSeriesKind, RrUnit } from "./rr-column.js";
import type { RrValues } from "./rr-values.js";

export interface Reading {
  unit: RrUnit;
  series: RrSeriesKind;
}

/** 250 to 20 beats a minute. Heart rates in bpm lie below it as ms, and above it as seconds. */
const HUMAN_MEDIAN_MS = { min: 240, max: 3000 };
/** Where the user states the unit, a mouse will do. */
const STATED_MEDIAN_MS = { min: 20, max: 20_000 };
const LONG_CLIMB = 30;
const UNITS: RrUnit[] = ["ms", "s"];

/** The readings, of those that `stated` leaves open, under which the values could be a heart's. */
export function plausibleReadings({ msIfIn }: RrValues, stated: Partial<Reading>): Reading[] {
  const isRising = risingShare(msIfIn.ms) >= 0.9;
  const kinds: RrSeriesKind[] = stated.series ? [stated.series] : isRising ? ["intervals", "times"] : ["intervals"];
  const candidates = kinds.flatMap((series) => (stated.unit ? [stated.unit] : UNITS).map((unit) => ({ unit, series })));
  const within = ({ min, max }: typeof HUMAN_MEDIAN_MS): Reading[] =>
    candidates.filter(({ unit, series }) => {
      if (series === "intervals" && !stated.series && isRising && climbsLikeTimes(msIfIn[unit])) return false;
      const median = lowerMedian(series === "times" ? differences(msIfIn[unit]) : msIfIn[unit]);
      return median >= min && median <= max;
    });
  const human = within(HUMAN_MEDIAN_MS);
  const readings = human.length === 0 && stated.unit ? within(STATED_MEDIAN_MS) : human;
  // Two beat times would be a recording of one interval.
  return readings.length > 1 && msIfIn.ms.length === 2 ? readings.filter(({ series }) => series !== "times") : readings;
}

export function differences(values: Float64Array): Float64Array {
  return values.slice(1).map((value, i) => value - values[i]);
}

/** The lower of the middle two, so that one long gap beside one interval does not decide the unit. */
export function lowerMedian(values: Float64Array): number {
  return values.length === 0 ? Number.NaN : values.toSorted()[(values.length - 1) >> 1];
}

function risingShare(values: Float64Array): number {
  return differences(values).filter((step) => step > 0).length / (values.length - 1);
}

/** Intervals may lengthen for a while, but not from nothing, nor to several times the first, nor unevenly for long. */
function climbsLikeTimes(values: Float64Array): boolean {
  const steps = differences(values);
  if (steps.length >= LONG_CLIMB && steps.some((step) => Math.abs(step / steps[0] - 1) > 1e-3)) return true;
  return values[0] === 0 || (values.length >= 4 && values[values.length - 2] > 2.5 * values[0]);
}
