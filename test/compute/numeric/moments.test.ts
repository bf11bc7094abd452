import { expect, test } from "vitest";
import { mean, pearson, sum, variance } from "../../../src/compute/numeric/moments.js";
import { quantileOfSorted } from "../../../src/compute/numeric/quantile.js";
import { standardize } from "../../../src/compute/numeric/standardize.js";

test("a sum keeps what plain addition loses", () => {
  expect(sum([1e16, 1, -1e16])).toBe(1);
});

test("a large origin costs no digits", () => {
  expect(variance([1, 2, 6].map((value) => value + 1e9))).toBe(7);
  expect(pearson([1e9 + 1, 1e9 + 2, 1e9 + 3], [1, 3, 2])).toBeCloseTo(0.5, 14);
});

test("equal values have exactly their own mean, no variance and no correlation", () => {
  const equal = [0.1, 0.1, 0.1];
  expect([mean(equal), variance(equal), pearson(equal, [1, 2, 3])]).toEqual([0.1, 0, Number.NaN]);
});

test("type 7 quantiles interpolate between order statistics", () => {
  expect([0, 0.25, 0.5, 1].map((p) => quantileOfSorted([1, 2, 4, 8], p))).toEqual([1, 1.75, 3, 8]);
  expect(quantileOfSorted([], 0.5)).toBeNaN();
});

test("standardizing uses the weights, and leaves a constant column as zeros", () => {
  const { columns, centres, scales } = standardize([Float64Array.of(99, 1, 5), Float64Array.of(0.1, 0.1, 0.1)], {
    weights: Float64Array.of(0, 2, 2),
  });
  expect([[...centres], [...scales]]).toEqual([
    [3, 0.1],
    [2, 1],
  ]);
  expect(columns.map((column) => [...column])).toEqual([
    [48, -1, 1],
    [0, 0, 0],
  ]);
});
