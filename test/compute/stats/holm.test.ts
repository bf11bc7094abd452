import { expect, test } from "vitest";
import { holm } from "../../../src/compute/stats/holm.js";

test("multiplies by the tests that remain, and keeps the order of the p-values", () => {
  // Ascending: 4 × 1/64, 3 × 1/16, 2 × 5/64 (raised to 3/16), 1 × 1/2.
  expect(holm([1 / 2, 1 / 16, 1 / 64, 5 / 64])).toEqual([1 / 2, 3 / 16, 1 / 16, 3 / 16]);
});

test("stops at 1, and does not count an undefined test", () => {
  expect(holm([0.75, Number.NaN, 0.875])).toEqual([1, Number.NaN, 1]);
  expect(holm([0.25, Number.NaN])).toEqual([0.25, Number.NaN]);
});
