import fc from "fast-check";
import { expect, test } from "vitest";
import { kruskalWallis } from "../../../../src/compute/stats/compare/kruskal-wallis.js";
import { midRanks } from "../../../../src/compute/stats/compare/ranks.js";
import { mannWhitney, signedRank } from "../../../../src/compute/stats/compare/wilcoxon.js";
import reference from "../../../reference/comparison-kernels.json" with { type: "json" };

test("a mid-rank counts the smaller values, and half of the other equal ones", () => {
  const property = fc.property(fc.array(fc.integer({ min: -5, max: 5 }), { maxLength: 300 }), (values) => {
    const plain = values.map((value) => values.reduce((rank, other) => rank + (Math.sign(value - other) + 1) / 2, 0.5));
    expect([...midRanks(Float64Array.from(values))]).toEqual(plain);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("Mann-Whitney by hand: 2 of the 10 ways to pick two ranks give at most one pair", () => {
  const result = mannWhitney(Float64Array.of(7, 3, 1, 2, 9), Int32Array.of(1, 0, 0, 1, 1));
  expect(result).toMatchObject({ statistic: 1, p: 0.4 });
});

test("the signed-rank test by hand: 3 of the 16 patterns of signs have a negative sum of at most 2", () => {
  expect(signedRank(Float64Array.of(5, -2, 1, 3))).toMatchObject({ statistic: 8, p: 6 / 16 });
});

test("Kruskal-Wallis by hand, with a tie", () => {
  // The ranks are 1, 2.5 | 2.5, 4 | 5: of their sum of squares, 9.5, the groups explain 7.25.
  const { statistic, df, p } = kruskalWallis(Float64Array.of(8, 2, 1, 2, 3), Int32Array.of(2, 0, 0, 1, 1), 3);
  expect([statistic, df]).toEqual([(4 * 7.25) / 9.5, 2]);
  expect(p).toBeCloseTo(Math.exp(-statistic / 2), 12);
});

test("equal values leave p undefined", () => {
  const [values, groups] = [Float64Array.of(4, 4, 4), Int32Array.of(0, 1, 1)];
  expect(mannWhitney(values, groups)).toMatchObject({ statistic: 1, p: NaN });
  expect(kruskalWallis(values, groups, 2)).toBeNull();
  expect(signedRank(Float64Array.of(0, 0))).toMatchObject({ statistic: 0, p: NaN });
});

test.each(reference.wilcoxon)("at the edge of the exact range, $values.length values give R's p", (expected) => {
  const values = Float64Array.from(expected.values);
  const n = values.length / 2;
  const groups = Int32Array.from(values, (_, i) => Number(i >= n));
  expect(mannWhitney(values, groups).p / expected.rankSum).toBeCloseTo(1, 9);
  expect(signedRank(values.subarray(0, n)).p / expected.signedRank).toBeCloseTo(1, 9);
});

test("pair counts beyond 2^32 are exact", () => {
  const half = 100_000;
  const values = Float64Array.from({ length: 2 * half }, (_, i) => i);
  const alternating = Int32Array.from(values, (value) => value % 2);
  expect(mannWhitney(values, alternating).statistic).toBe((half * (half - 1)) / 2);
  expect(kruskalWallis(values, alternating, 2).statistic).toBeCloseTo(3 / (2 * half + 1), 14);
  expect(signedRank(values).statistic).toBe(half * (2 * half - 1));
});
