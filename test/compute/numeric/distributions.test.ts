import { describe, expect, test } from "vitest";
import * as distributions from "../../../src/compute/numeric/distributions.js";
import reference from "../../reference/distributions.json" with { type: "json" };

const { betaQuantile, chiSquareUpperTail, fUpperTail, tQuantile, tTwoSidedP, tukeyQuantile, tukeyUpperTail } =
  distributions;

const functions = { ...distributions };

describe("agrees with R, down to 1e-300", () => {
  test.each(Object.entries(reference))("%s", (name, rows) => {
    for (const row of rows) {
      const expected = row.at(-1);
      const error = Math.abs(functions[name](...row.slice(0, -1)) - expected);
      expect(error, `at ${row}`).toBeLessThanOrEqual(
        (name.startsWith("tukey") ? 1e-6 : 1e-8) * Math.abs(expected) + 1e-300,
      );
    }
  });
});

test("the range of two means is √2 |t|, far into the tail", () => {
  for (const [q, df] of [
    [3, 1],
    [12, 20],
    [30, 200],
    [50, 20_000],
  ]) {
    expect(tukeyUpperTail(q, 2, df) / tTwoSidedP(q / Math.SQRT2, df)).toBeCloseTo(1, 7);
  }
  expect(tukeyQuantile(0.95, 2, 1)).toBeCloseTo(Math.SQRT2 * Math.tan(0.475 * Math.PI), 6);
});

test("far out, the tail of the range of k means is the sum over their pairs", () => {
  expect(tukeyUpperTail(30, 5, 1e5) / tTwoSidedP(30 / Math.SQRT2, 1e5)).toBeCloseTo(10, 5);
});

test("undefined arguments give NaN, and extreme ones the limits", () => {
  const undefinedValues = [tTwoSidedP(Number.NaN, 3), tQuantile(0.9, 0), chiSquareUpperTail(1, 0), fUpperTail(1, 2, 0)];
  expect(undefinedValues).toEqual(Array(4).fill(Number.NaN));
  expect([tTwoSidedP(0, 3), tTwoSidedP(Number.POSITIVE_INFINITY, 3), chiSquareUpperTail(-1e-17, 1)]).toEqual([1, 0, 1]);
  expect([betaQuantile(0.025, 0, 5), betaQuantile(0.975, 5, 0)]).toEqual([0, 1]);
});
