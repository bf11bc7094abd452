import fc from "fast-check";
import { expect, test } from "vitest";
import { compactness, maximumDensityCurve } from "../../../src/compute/rhythm/poincare/compactness.js";
import { arbitraryRuns, select, total, windowsOf, withGaps } from "./simulated-series.js";

const SIDES = [480, 360, 270, 202, 152, 114, 85, 64, 48, 36, 27, 20, 15, 11, 9, 6, 5, 4, 3, 2, 1];

const pixelsOf = (runs) =>
  windowsOf(runs, 2)
    .map((pair) => pair.map((ms) => Math.floor((ms + 1e-9) / 5)))
    .filter(([x, y]) => x < 480 && y < 480);

const countIn = (pixels, left, bottom, side) =>
  pixels.filter(([x, y]) => x >= left && x < left + side && y >= bottom && y < bottom + side).length;

/** Stretched to reach from near 0 to beyond the grid. */
const spreadRuns = fc
  .tuple(arbitraryRuns(12), fc.constantFrom(1, 4, 13))
  .map(([runs, scale]) => runs.map((run) => run.map((ms) => (ms - 699) * scale)))
  .filter((runs) => pixelsOf(runs).length > 0);

test("a single occupied pixel, worked by hand", () => {
  // Every square holds all the points, so the density is 100/side², and a pixel is 0.005² s².
  const trapezoids = (position) =>
    total(SIDES.slice(1).map((s, i) => (50 / s ** 2 + 50 / SIDES[i] ** 2) * (position(SIDES[i]) - position(s))));
  const paced = select([800, 800, 800]);
  const byArea = trapezoids((side) => (0.005 * side) ** 2);
  const byLogArea = trapezoids((side) => 2 * Math.log(side));
  expect(compactness(paced, { logArea: false, search: "EXACT" }).value).toBeCloseTo(byArea, 12);
  expect(compactness(paced, { logArea: true, search: "EXACT" }).value).toBeCloseTo(byLogArea, 10);
});

test("the exact search finds the fullest square of each side", () => {
  const property = (runs) => {
    const pixels = pixelsOf(runs);
    // Some fullest square has a point on its left edge and one on its bottom edge.
    const fullest = (side) => Math.max(...pixels.flatMap(([x]) => pixels.map(([, y]) => countIn(pixels, x, y, side))));
    const { squares } = maximumDensityCurve(withGaps(runs), "EXACT");
    expect(squares.map(({ count }) => count)).toEqual(SIDES.map(fullest));
    expect(squares.map(({ x, y, side }) => countIn(pixels, x / 5, y / 5, side / 5))).toEqual(SIDES.map(fullest));
  };
  fc.assert(fc.property(spreadRuns, property), { seed: 4, numRuns: 20 });
});

test("the nested search follows the thesis's steps", () => {
  const property = (runs) => {
    const pixels = pixelsOf(runs);
    const expected = [];
    let outer = { x: 0, y: 0, side: 2400 };
    for (let k = 0; k < 22; k++) {
      const side = (2400 * 3 ** k) / 4 ** k;
      const step = 5 * Math.max(1, Math.floor(side / 100));
      const offsets = [0];
      while (offsets.at(-1) + step + side - outer.side < side / 20) offsets.push(offsets.at(-1) + step);
      const tried = offsets
        .flatMap((up) => offsets.map((across) => ({ x: outer.x + across, y: outer.y + up, side })))
        .map((square) => ({ ...square, count: countIn(pixels, square.x / 5, square.y / 5, Math.floor(side / 5) + 1) }));
      outer = tried.reduce((best, square) => (square.count > best.count ? square : best));
      expected.push(outer);
    }
    const greatest = Math.max(...expected.map(({ count, side }) => count / side ** 2));
    expect(maximumDensityCurve(withGaps(runs), "NESTED").squares).toMatchObject(
      expected.map((s) => ({ ...s, density: expect.closeTo((100 * s.count) / s.side ** 2 / greatest, 9) })),
    );
  };
  fc.assert(fc.property(spreadRuns, property), { seed: 5, numRuns: 40 });
});

test("points off the grid are left out", () => {
  const options = { logArea: false, search: "EXACT" };
  expect(compactness(select([800, 800, 14_000]), options)).toEqual(compactness(select([800, 800]), options));
  expect(compactness(select([800, 2400]), options).missingBecause).toBe(
    "No two successive intervals are both under 2.4 s.",
  );
});
