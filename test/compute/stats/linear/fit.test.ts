import fc from "fast-check";
import { expect, test } from "vitest";
import { predict } from "../../../../src/compute/stats/glm/predict.js";
import { normalQqPoints, residuals } from "../../../../src/compute/stats/glm/residuals.js";
import { coefficientTable, fitWarnings } from "../../../../src/compute/stats/glm/summary.js";
import { fitLinear } from "../../../../src/compute/stats/linear/fit.js";
import { closeToAll, modelData } from "./model-data.js";

// Sxx = 5, Sxy = 4 and Syy = 5, so the slope is 0.8, the intercept 0.5 and the residual sum of squares 1.8.
const x = [3, 1, 4, 2];
const y = [2, 1, 4, 3];

test("a line worked by hand", () => {
  const data = modelData(y, [x]);
  const fit = fitLinear(data);
  expect([...fit.estimates, fit.deviance, fit.rSquared, fit.adjustedRSquared, fit.f.statistic, fit.f.p]).toEqual(
    closeToAll([0.5, 0.8, 1.8, 0.64, 0.46, 3.2 / 0.9, 0.2]),
  );
  expect(coefficientTable(fit, ["a", "b"], 0.95)[1].standardError).toBeCloseTo(Math.sqrt(0.9 / 5), 12);
  // The leverages are ¼ + (x − 2.5)² / 5.
  expect([...residuals(data, fit, "STANDARDIZED")]).toEqual(
    closeToAll([-0.9 / Math.sqrt(0.63), -0.3 / Math.sqrt(0.27), 0.3 / Math.sqrt(0.27), 0.9 / Math.sqrt(0.63)]),
  );
});

test("a row of weight 0 is no observation, and an offset is taken off the response", () => {
  const offset = [5, 0, -2, 1, 0];
  const response = [...y, 1e9].map((value, i) => value + offset[i]);
  const fit = fitLinear(modelData(response, [[...x, 7]], { weights: [1, 1, 1, 1, 0], offset }));
  expect([fit.n, ...fit.estimates, fit.dispersion, fit.rSquared]).toEqual(closeToAll([4, 0.5, 0.8, 0.9, 0.64]));
});

test("the fit does not depend on a covariate's unit or origin", () => {
  const property = fc.property(
    fc.integer({ min: -40, max: 40 }),
    fc.integer({ min: -1e9, max: 1e9 }),
    (power, origin) => {
      const unit = 2 ** power;
      const fit = fitLinear(modelData(y, [x.map((value) => (value + origin) * unit)]));
      expect([fit.estimates[1] * unit, fit.deviance]).toEqual(closeToAll([0.8, 1.8]));
    },
  );
  fc.assert(property, { seed: 3 });
});

test("three calendar years and their squares give the parabola through the years' means", () => {
  const years = [2019, 2019, 2020, 2020, 2021, 2021];
  const fit = fitLinear(modelData([0, 2, 1, 3, 6, 8], [years, years.map((year) => year ** 2)]));
  expect([fit.estimates[2], fit.deviance]).toEqual(closeToAll([2, 6]));
});

test("constant, rounded-constant and dependent columns are aliased, and a prediction off their span is undefined", () => {
  const fit = fitLinear(modelData(y, [[7, 7, 7, 7], [0.3, 0.1 + 0.2, 0.3, 0.3], x, x.map((value) => value / 3 + 1)]));
  expect(fit.aliased).toEqual([1, 2, 4]);
  expect(fit.estimates[3]).toBeCloseTo(0.8, 12);
  const rows = modelData(
    [0, 0, 0],
    [
      [7, 8, 7],
      [0.3, 0.3, 0.3],
      [6, 6, 6],
      [3, 3, 4],
    ],
  );
  const estimates = predict(fit, rows, 3, 0.95).map(({ estimate }) => estimate);
  expect(estimates).toEqual([expect.closeTo(5.3, 9), Number.NaN, Number.NaN]);
});

test("an exact fit is warned of, and has no tests", () => {
  const fit = fitLinear(
    modelData(
      x.map((value) => value / 3 + 0.1),
      [x, y],
    ),
  );
  expect(fitWarnings(fit, ["a", "b", "c"]).map(({ code }) => code)).toEqual(["PERFECT_FIT"]);
  expect(coefficientTable(fit, ["a", "b", "c"], 0.95).map(({ p }) => p)).toEqual(Array(3).fill(Number.NaN));
});

test("thinned Q-Q points keep both tails whole", () => {
  const values = Float64Array.from({ length: 101 }, (_, i) => 100 - i);
  expect(normalQqPoints(values, 9).map(({ sample }) => sample)).toEqual([0, 1, 2, 26, 50, 74, 98, 99, 100]);
});
