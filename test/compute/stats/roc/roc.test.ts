import fc from "fast-check";
import { expect, test } from "vitest";
import { mean, variance } from "../../../../src/compute/numeric/moments.js";
import { curvePoints, youdenPoint } from "../../../../src/compute/stats/roc/curve.js";
import { areaUnderCurve, compareAreas } from "../../../../src/compute/stats/roc/delong.js";
import { tallyMarker } from "../../../../src/compute/stats/roc/marker-tally.js";

// The cases are 2, 4 and 5; the controls 1 and 2.
const tally = tallyMarker(Float64Array.of(1, 0, 1, 0, 1), Float64Array.of(4, 2, 2, 1, 5));

test("the area by hand: the placements are 3/4, 1, 1 and 1, 5/6", () => {
  const { auc, standardError } = areaUnderCurve(tally, 0.95);
  expect(auc).toMatchObject({ estimate: 5.5 / 6, upper: 1 });
  expect(standardError ** 2).toBeCloseTo(1 / 48 / 3 + 1 / 72 / 2, 14);
});

test("the points by hand", () => {
  const points = curvePoints(tally, Infinity);
  expect(points.map(Object.values)).toEqual([
    [-Infinity, 1, 0],
    [1.5, 1, 0.5],
    [3, 2 / 3, 1],
    [4.5, 1 / 3, 1],
    [Infinity, 0, 1],
  ]);
  expect(youdenPoint(tally)).toEqual(points[2]);
  expect(curvePoints(tally, 3)).toEqual([points[0], points[2], points[4]]);
});

test("DeLong's errors equal those from all pairs", () => {
  const rows = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 2, maxLength: 25 });
  const property = fc.property(rows, rows, (cases, controls) => {
    const plainError = (score) =>
      Math.sqrt(
        variance(cases.map((one) => mean(controls.map((other) => score(one, other))))) / cases.length +
          variance(controls.map((other) => mean(cases.map((one) => score(one, other))))) / controls.length,
      );
    const wins = (marker) => (one, other) => (Math.sign(one[marker] - other[marker]) + 1) / 2;
    const all = [...cases, ...controls];
    const outcome = Float64Array.from(all, (_, i) => Number(i < cases.length));
    const [first, second] = [0, 1].map((marker) => Float64Array.from(all, (row) => row[marker]));

    expect(areaUnderCurve(tallyMarker(outcome, first), 0.95).standardError).toBeCloseTo(plainError(wins(0)), 12);
    const { estimate, upper } = compareAreas(outcome, first, second, 0.95).difference;
    const gain = (one, other) => wins(0)(one, other) - wins(1)(one, other);
    expect(estimate).toBeCloseTo(mean(cases.flatMap((one) => controls.map((other) => gain(one, other)))), 12);
    expect((upper - estimate) / 1.959963984540054).toBeCloseTo(plainError(gain), 12);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("pair counts beyond 2^32 are exact", () => {
  const half = 75_000;
  const marker = Float64Array.from({ length: 2 * half }, (_, i) => i);
  const outcome = marker.map((value) => value % 2);
  expect(areaUnderCurve(tallyMarker(outcome, marker), 0.95).auc.estimate).toBeCloseTo((half + 1) / (2 * half), 14);
  const reversed = marker.map((value) => -value);
  expect(compareAreas(outcome, marker, reversed, 0.95).difference.estimate).toBeCloseTo(1 / half, 14);
});
