import { expect, test } from "vitest";
import { selectIntervals } from "../../../src/compute/rhythm/selection.js";
import { select } from "./simulated-series.js";

const runsOf = ({ intervals, runBounds }) =>
  [...runBounds.subarray(1)].map((end, run) => [...intervals.subarray(runBounds[run], end)]);

test("min and max are inclusive, within rounding, and leave gaps", () => {
  const selection = select([499, 500 - 1e-10, 800, 1200, 1200, 1100, 300], { min: 500, max: 1100 });
  expect(runsOf(selection)).toEqual([[500 - 1e-10, 800], [1100]]);
});

test("rounding comes before the limits, takes halves up, and does not move the beats", () => {
  const selection = select([495, 494.9, 805 - 1e-12, 1104], { resolution: 10, min: 500, max: 1100 });
  expect(runsOf(selection)).toEqual([[500], [810, 1100]]);
  expect(selection.seconds[1]).toBeCloseTo(1.7949, 12);
});

test("adjacent spans of time share no interval and lose none", () => {
  const series = { intervals: Float64Array.of(1000, 900, 1100, 800), firstBeatSeconds: 7 };
  expect(runsOf(selectIntervals(series, { from: 0, to: 10 }))).toEqual([[1000, 900, 1100]]);
  expect(runsOf(selectIntervals(series, { from: 10, to: 20 }))).toEqual([[800]]);
});

test("a beat late in a day is placed exactly", () => {
  const day = new Float64Array(129_600).fill(2000 / 3);
  expect(select(day, { from: 86_000, to: 86_200 }).intervals).toHaveLength(300);
  expect(select(day, { to: 86_000 }).intervals).toHaveLength(129_000);
});

test("normalOnly removes the intervals on both sides of another beat", () => {
  const series = { intervals: Float64Array.of(800, 500, 1100, 810, 820), firstBeatSeconds: 0, labels: "NNVNNN" };
  expect(runsOf(selectIntervals(series, { normalOnly: true }))).toEqual([[800], [810, 820]]);
});

test("null arguments select everything", () => {
  const options = { min: null, max: null, from: null, to: null, normalOnly: null, resolution: null };
  expect(runsOf(select([800, 14_000], options))).toEqual([[800, 14_000]]);
});

test.each([
  [[], {}, "The recording has no R-R intervals."],
  [[800], { normalOnly: true }, "normalOnly needs beat labels, and this recording has none."],
  [[800], { min: 900 }, "No interval is left after selection."],
])("an empty selection says why: %j %j", (intervals, options, reason) => {
  expect(select(intervals, options).emptyBecause).toBe(reason);
});
