import fc from "fast-check";
import { expect, test } from "vitest";
import { allRows } from "../../../../src/compute/column.js";
import { shapiroWilk } from "../../../../src/compute/stats/describe/shapiro-wilk.js";
import { sortedWithLabels } from "../../../../src/compute/stats/describe/sorted.js";
import {
  standardizedMeanDifference,
  standardizedShareDifference,
} from "../../../../src/compute/stats/describe/standardized-difference.js";
import { summarize } from "../../../../src/compute/stats/describe/summary.js";
import reference from "../../../reference/comparison-kernels.json" with { type: "json" };

test("a summary worked by hand", () => {
  const summary = summarize(Float64Array.of(9, 1, 3, 3));
  expect(summary).toEqual({ n: 4, mean: 4, sd: Math.sqrt(12), min: 1, q1: 2.5, median: 3, q3: 4.5, max: 9 });
});

test("one value has no SD, and none has no figures", () => {
  expect(summarize(Float64Array.of(7))).toMatchObject({ n: 1, mean: 7, sd: NaN, q1: 7, max: 7 });
  expect(summarize(new Float64Array(0))).toMatchObject({ n: 0, mean: NaN, min: NaN, median: NaN });
});

test("Shapiro-Wilk of three values, by hand: W is half the squared range over the sum of squares", () => {
  expect(shapiroWilk(Float64Array.of(5, 0, 1)).statistic).toBeCloseTo(12.5 / 14, 12);
});

test.each(reference.normality)("Shapiro-Wilk of $values.length values equals R's", ({ values, w, p }) => {
  const result = shapiroWilk(Float64Array.from(values));
  expect(result.statistic).toBeCloseTo(w, 9);
  expect(result.p / p).toBeCloseTo(1, 6);
});

test("Shapiro-Wilk needs from 3 to 5,000 values that vary", () => {
  expect(shapiroWilk(Float64Array.of(1, 2))).toBeNull();
  expect(shapiroWilk(Float64Array.of(0.1, 0.1, 0.1))).toBeNull();
  expect(() => shapiroWilk(new Float64Array(5001))).toThrow("at most 5,000 values, and there are 5001");
});

test("standardised differences worked by hand", () => {
  expect(standardizedMeanDifference({ mean: 1, variance: 2 }, { mean: 4, variance: 6 })).toBe(1.5);
  expect(standardizedShareDifference([1, 1], [1, 3])).toBeCloseTo(0.25 / Math.sqrt((0.25 + 0.1875) / 2), 12);
  // The last two shares differ by (-1/4, 0), and their mean covariance is (7, -3; -3, 6) / 32.
  expect(standardizedShareDifference([2, 1, 1], [1, 2, 1]) ** 2).toBeCloseTo((32 * 6) / 33 / 16, 12);
  expect(standardizedShareDifference([4, 0], [0, 2])).toBe(Infinity);
});

test("sorting by ranges keeps every label with its value, whatever the ties", () => {
  const property = fc.property(fc.integer({ min: 0, max: 70_000 }), fc.constantFrom(1, 3, 1e6), (n, distinct) => {
    const values = Float64Array.from({ length: n }, (_, i) => Math.floor(Math.sin(i) * distinct));
    const sorted = sortedWithLabels(values, allRows(n));
    const plain = values.toSorted();
    expect(sorted.values.every((value, i) => value === plain[i] && value === values[sorted.labels[i]])).toBe(true);
    expect(new Set(sorted.labels).size).toBe(n);
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});
