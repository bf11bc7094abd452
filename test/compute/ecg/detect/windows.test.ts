import fc from "fast-check";
import { expect, test } from "vitest";
import { nearestMarks, peaksOf, runningQuantile } from "../../../../src/compute/ecg/detect/windows.js";
import { quantileOfSorted } from "../../../../src/compute/numeric/quantile.js";

test("a running quantile is that of each window, sorted afresh", () => {
  const property = fc.property(fc.array(fc.nat(9), { maxLength: 30 }), fc.nat(6), (list, reach) => {
    const values = Float64Array.from(list);
    const plain = values.map((_, i) => {
      const from = Math.max(0, Math.min(i - reach, values.length - 2 * reach - 1));
      return quantileOfSorted(values.slice(from, from + 2 * reach + 1).sort(), 0.3);
    });
    expect(runningQuantile(values, reach, 0.3)).toEqual(plain);
  });
  fc.assert(property, { seed: 1 });
});

test("a peak is high enough, and the highest within reach", () => {
  expect(peaksOf(Float64Array.of(0, 3, 0, 5, 5, 0, 0, 1, 0, 0, 2, 0), 2, 2)).toEqual([3, 10]);
});

test("each position finds its nearest mark", () => {
  expect(nearestMarks([10, 20, 40], [0, 14, 16, 31, 99])).toEqual([0, 0, 1, 2, 2]);
});
