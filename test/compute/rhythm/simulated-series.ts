import fc from "fast-check";
import { Random } from "../../../src/compute/numeric/random.js";
import { selectIntervals } from "../../../src/compute/rhythm/selection.js";

export const select = (intervals, options = {}) =>
  selectIntervals({ intervals: Float64Array.from(intervals), firstBeatSeconds: 0 }, options);

const REMOVED = 9000;

/** A selection of just these unbroken stretches. */
export const withGaps = (runs) =>
  select(
    runs.flatMap((run) => [...run, REMOVED]),
    { max: REMOVED - 1 },
  );

export const windowsOf = (runs, length) =>
  runs.flatMap((run) => run.slice(0, Math.max(0, run.length - length + 1)).map((_, i) => run.slice(i, i + length)));

export function whiteNoise(length, seed) {
  const random = new Random(seed);
  return Array.from({ length }, () => random.normal());
}

const at360Hz = fc.integer({ min: 270, max: 310 }).map((samples) => (samples / 360) * 1000);
const fewValues = fc.constantFrom(750, 800, 850);
const continuous = fc.integer({ min: 0, max: 2 ** 30 }).map((draw) => 700 + (draw / 2 ** 30) * 200);
const nearlyTied = fc.tuple(fewValues, fc.constantFrom(0, 4e-10, -4e-10, 3e-9)).map(([ms, error]) => ms + error);

/** Stretches of intervals: tied, continuous, tied but for rounding, or a mixture. */
export const arbitraryRuns = (maxLength = 60) =>
  fc
    .constantFrom(at360Hz, fewValues, continuous, nearlyTied, fc.oneof(at360Hz, fewValues, continuous))
    .chain((interval) =>
      fc.array(fc.array(interval, { minLength: 1, maxLength, size: "max" }), { minLength: 1, maxLength: 4 }),
    );

export const total = (values) => values.reduce((sum, value) => sum + value, 0);
export const average = (values) => total(values) / values.length;

export function sampleSd(values) {
  const centre = average(values);
  return Math.sqrt(total(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}
