import { expect, test } from "vitest";
import { densityCells } from "../../../src/compute/rhythm/poincare/density.js";
import { poincareCorrelation, sd1, sd2 } from "../../../src/compute/rhythm/poincare/ellipse.js";
import { deltaPoincarePoints, poincarePoints, thinPoints } from "../../../src/compute/rhythm/poincare/points.js";
import { quadrantBalance, swing } from "../../../src/compute/rhythm/poincare/quadrants.js";
import { select, whiteNoise, withGaps } from "./simulated-series.js";

test("the ellipse, worked by hand", () => {
  // The points are (700, 800), (800, 1000) and (900, 900): differences 100, 200, 0 and sums 1500, 1800, 1800.
  const selection = withGaps([
    [700, 800, 1000],
    [900, 900],
  ]);
  expect(poincareCorrelation(selection).value).toBeCloseTo(0.5, 14);
  expect(sd1(selection).value).toBeCloseTo(Math.sqrt(5000), 11);
  expect(sd2(selection).value).toBeCloseTo(Math.sqrt(15_000), 11);
});

test("density counts the points in each cell", () => {
  expect(densityCells(poincarePoints(select([810, 799, 819, 780, 800])), 20)).toEqual([
    { x: 780, y: 800, count: 2 },
    { x: 800, y: 780, count: 2 },
  ]);
});

test("thinning keeps the order of time, and both clusters of bigeminy", () => {
  const bigeminy = select(Array.from({ length: 4001 }, (_, i) => (i % 2 ? 1000 : 500) + i / 100));
  const { x } = thinPoints(poincarePoints(bigeminy), 1000);
  expect(x).toHaveLength(1000);
  expect(x.filter((ms) => ms < 750).length / 1000).toBeCloseTo(0.5, 1);
  expect(x.every((ms, i) => i === 0 || ms % 500 > x[i - 1] % 500)).toBe(true);
});

test("a pair with a zero difference is in no quadrant, but counts in swing's denominator", () => {
  const selection = select([800, 700, 900, 950, 850, 850 + 1e-12, 800]);
  expect(swing(selection).value).toBe(2 / 5);
  expect(quadrantBalance(deltaPoincarePoints(selection)).quadrants.map(({ count }) => count)).toEqual([1, 1, 1, 0]);
});

test("independent intervals have a swing of 2/3", () => {
  const n = 30_000;
  const { value } = swing(select(whiteNoise(n, 1).map((noise) => 800 + 50 * noise)));
  // The number of turning points has a variance of (16n − 29)/90.
  const standardError = Math.sqrt((16 * n - 29) / 90) / n;
  expect(Math.abs(value - 2 / 3)).toBeLessThan(4 * standardError);
});

const pointsInQuadrants = (counts) => {
  const repeat = (signs) => Float64Array.from(signs.flatMap((sign, i) => Array(counts[i]).fill(sign)));
  return { x: repeat([-1, 1, 1, -1]), y: repeat([1, 1, -1, -1]) };
};

test("dominant quadrants have positive residuals and p under 0.05", () => {
  const { quadrants, test: balance } = quadrantBalance(pointsInQuadrants([40, 15, 30, 15]));
  expect(quadrants).toEqual([
    { name: "A", count: 40, residual: 3, dominant: true },
    { name: "B", count: 15, residual: -2, dominant: false },
    { name: "C", count: 30, residual: 1, dominant: true },
    { name: "D", count: 15, residual: -2, dominant: false },
  ]);
  // R: chisq.test(c(40, 15, 30, 15))
  expect(balance).toEqual({ statistic: 18, df: 3, p: expect.closeTo(0.0004398497, 10) });
  expect(quadrantBalance(pointsInQuadrants([30, 20, 25, 25])).quadrants.some(({ dominant }) => dominant)).toBe(false);
  expect(quadrantBalance(pointsInQuadrants([0, 0, 0, 0])).test).toBeNull();
});
