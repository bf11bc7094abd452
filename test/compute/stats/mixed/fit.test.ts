import { expect, test } from "vitest";
import { fitRandomIntercept } from "../../../../src/compute/stats/mixed/fit.js";
import { closeToAll, modelData } from "../linear/model-data.js";

const grouping = { codes: Int32Array.of(0, 1, 2, 2, 1, 0), count: 3 };

test("in a balanced design REML gives the Anova estimates", () => {
  // The group means are 2, 5 and 11, so the mean squares are 42 between and 2 within.
  const fit = fitRandomIntercept(modelData([1, 4, 10, 12, 6, 3], []), grouping);
  expect([fit.estimates[0], fit.standardErrors[0] ** 2, fit.groupSd ** 2, fit.sigma ** 2]).toEqual(
    closeToAll([6, 42 / 6, (42 - 2) / 2, 2]),
  );
});

test("groups that differ less than chance give a variance of exactly 0, and the ordinary fit", () => {
  const fit = fitRandomIntercept(modelData([1, 2, 0, 6, 4, 5], []), grouping);
  expect(fit.groupSd).toBe(0);
  expect(fit.sigma ** 2).toBeCloseTo(28 / 5, 12);
});

test("a variance that the data cannot tell is refused", () => {
  const groupAsFixed = [
    [0, 1, 0, 0, 1, 0],
    [0, 0, 1, 1, 0, 0],
  ];
  expect(() => fitRandomIntercept(modelData([1, 4, 10, 12, 6, 3], groupAsFixed), grouping)).toThrow(/between groups/);
  expect(() => fitRandomIntercept(modelData([1, 4, 9, 9, 4, 1], []), grouping)).toThrow(/within the groups/);
});
