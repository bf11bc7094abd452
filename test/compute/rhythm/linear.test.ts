import { expect, test } from "vitest";
import { heartRate, meanRR, pRR, rmssd, rrRange, sdOfMeans, sdRR } from "../../../src/compute/rhythm/linear.js";
import { select, withGaps } from "./simulated-series.js";

// Deviations from 800 are 0, 60, −20, −100, 60; the differences within stretches are 60, −80 and 160.
const worked = withGaps([
  [800, 860, 780],
  [700, 860],
]);

test("a series with a gap, worked by hand", () => {
  expect(meanRR(worked).value).toBe(800);
  expect(heartRate(worked).value).toBe(75);
  expect(rrRange(worked).value).toBe(160);
  expect(sdRR(worked).value).toBeCloseTo(Math.sqrt(17_600 / 4), 12);
  expect(rmssd(worked).value).toBeCloseTo(Math.sqrt(35_600 / 3), 12);
  expect(pRR(worked, { threshold: 60 }).value).toBeCloseTo(200 / 3, 12);
});

test("blocks start afresh after a gap, and partial ones are left out", () => {
  // The means are 830 and 780.
  expect(sdOfMeans(worked, { beats: 2 }).value).toBeCloseTo(50 / Math.SQRT2, 12);
  expect(sdOfMeans(worked, { beats: 3 }).missingBecause).toBe(
    "Too few intervals: this needs at least 2 blocks of 3 successive intervals.",
  );
});

test("18 samples at 360 Hz are never above 50 ms", () => {
  const intervals = Array.from({ length: 100 }, (_, i) => ((200 + 18 * i) / 360) * 1000);
  expect(intervals.some((interval, i) => interval - intervals[i - 1] > 50)).toBe(true);
  expect(pRR(select(intervals), { threshold: 50 }).value).toBe(0);
});

test("a rhythm that is constant but for rounding has an SD of exactly 0", () => {
  expect(sdRR(select([833.3333333333333, 833.3333333333334, 833.3333333333333])).value).toBe(0);
});
