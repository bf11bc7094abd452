import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { lineThrough, withinFences, withoutWander } from "../../../../src/compute/ecg/waves/baseline.js";
import { qrsPeaks, tPeaks } from "../../../../src/compute/ecg/waves/peaks.js";

/** Straight strokes of `stroke` samples through the levels, from sample 20; level before and after. */
function drawn(corners, stroke = 10) {
  const levels = Float64Array.from({ length: 300 }, (_, i) => {
    const place = Math.max(0, Math.min(corners.length - 1, (i - 20) / stroke));
    const [before, after] = [corners[Math.floor(place)], corners[Math.ceil(place)]];
    return before + (after - before) * (place % 1);
  });
  return { levels, bounds: { onset: 20, offset: 20 + stroke * (corners.length - 1) } };
}

const heights = (peaks, levels) =>
  Object.fromEntries(Object.entries(peaks).flatMap(([wave, at]) => (at === undefined ? [] : [[wave, levels[at]]])));

describe("the waves of a complex", () => {
  test.each([
    ["qRs", [0, -0.1, 1.5, -0.3, 0], { Q: -0.1, R: 1.5, S: -0.3 }],
    ["R alone", [0, 1, 0], { R: 1 }],
    ["rS", [0, 0.05, -2, 0], { R: 0.05, S: -2 }],
    ["QS", [0, -1.8, 0], { S: -1.8 }],
    ["a notched QS", [0, -1, -0.4, -1.4, 0], { S: -1.4 }],
    ["QS into a raised ST segment", [0, -2, 0.3], { S: -2 }],
    ["QS with the filter's ringing after it", [0, -2, 0.05, 0], { S: -2 }],
    ["Qr", [0, -0.9, 0.3, 0], { Q: -0.9, R: 0.3 }],
    ["rSR′", [0, 0.2, -0.5, 1.1, 0], { R: 1.1, S: -0.5 }],
    ["rSR′ with a deeper S′", [0, 0.2, -0.3, 1.1, -0.6, 0], { R: 1.1, S: -0.3 }],
    ["a notched R", [0, 0.8, 0.4, 1.1, 0], { R: 1.1 }],
    ["a ripple before rS", [0, 0.03, -0.03, 0.5, -1.3, 0], { R: 0.5, S: -1.3 }],
    ["R into a lowered ST segment", [0, 1.5, -0.1, -0.15, -0.2], { R: 1.5 }],
  ])("%s", (_, corners, expected) => {
    const { levels, bounds } = drawn(corners);
    const offset = corners.at(-1) < 0 ? bounds.offset - 10 : bounds.offset;
    expect(heights(qrsPeaks(levels, { ...bounds, offset }), levels)).toEqual(expected);
  });

  test("each wave lies on its own side of the baseline, and Q comes first", () => {
    const corners = fc.array(fc.integer({ min: -200, max: 200 }), { minLength: 1, maxLength: 6 });
    const property = fc.property(corners, (hundredths) => {
      const { levels, bounds } = drawn([0, ...hundredths.map((level) => level / 100), 0]);
      const { Q, R, S } = qrsPeaks(levels, bounds);
      expect([levels[Q] > 0, levels[R] < 0, levels[S] > 0, Q > R, Q > S]).not.toContain(true);
    });
    fc.assert(property, { seed: 1 });
  });
});

test.each([
  ["upright", [0, 0, 0.4, 0], { Tpos: 0.4 }],
  ["biphasic", [0, 0, 0.2, -0.3, 0], { Tpos: 0.2, Tneg: -0.3 }],
  ["upright after a lowered ST segment", [-0.2, -0.1, 0.3, 0], { Tpos: 0.3 }],
  ["flat", [0, 0, 0.01, 0], {}],
])("a T wave that is %s", (_, corners, expected) => {
  const { levels, bounds } = drawn(corners, 40);
  expect(heights(tPeaks(levels, bounds.onset, bounds.offset), levels)).toEqual(expected);
});

describe("baselines", () => {
  test("Contawe's line runs through two onsets, and on beyond them", () => {
    const trace = Float64Array.of(0.1, 9, 9, 9, 0.3);
    expect(lineThrough(trace, 0, 4)(1)).toBeCloseTo(0.15);
    expect(lineThrough(trace, 4, 0)(6)).toBeCloseTo(0.4);
  });

  test("a level outside Tukey's fences gives way to the frame's mean", () => {
    // The quartiles are 1 and 3, so the fences are −2 and 6. The mean is 4.
    const checked = withinFences((position) => position, Float64Array.of(3, 0, 14, 1, 2));
    expect([-3, -2, 6, 7].map(checked)).toEqual([4, -2, 6, 4]);
  });

  test("a steady drift between beats is taken out", () => {
    const trace = Float64Array.from({ length: 1000 }, (_, i) => 2 + i / 1000);
    const level = withoutWander(trace, [100, 500, 900]).subarray(100, 900);
    expect(Math.max(...level.map(Math.abs))).toBeLessThan(0.01);
  });
});
