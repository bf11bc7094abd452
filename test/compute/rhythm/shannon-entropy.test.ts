import fc from "fast-check";
import { expect, test } from "vitest";
import { histogram } from "../../../src/compute/rhythm/histogram.js";
import { shannonEntropy, symbolicEntropy } from "../../../src/compute/rhythm/shannon-entropy.js";
import { arbitraryRuns, sampleSd, select, total, windowsOf, withGaps } from "./simulated-series.js";

test("bins of a fixed width start at 0, and an edge belongs to the bin above", () => {
  const intervals = Float64Array.of(809, 810 - 1e-12, 819, 14_000);
  expect(histogram(intervals, { binWidth: 10 })).toEqual([
    { from: 800, to: 810, count: 1 },
    { from: 810, to: 820, count: 2 },
    { from: 14_000, to: 14_010, count: 1 },
  ]);
  expect(shannonEntropy(select(intervals), { binWidth: 10 }).value).toBeCloseTo(1.5 * Math.LN2, 14);
});

test("a fixed number of bins spans the range, and the last holds the longest interval", () => {
  expect(histogram(Float64Array.of(703, 750, 803, 903), { binWidth: 10, bins: 2 })).toEqual([
    { from: 703, to: 803, count: 2 },
    { from: 803, to: 903, count: 2 },
  ]);
  expect(shannonEntropy(select([800, 800]), { binWidth: 10, bins: 16 }).value).toBe(0);
});

test("symbolic entropy, worked by hand", () => {
  // The SD is 100, so the letters are 1 (clamped from 2), −1, −1, 1, 0, −2: five different words of two.
  const selection = select([700, 900, 800, 700, 900, 900, 700]);
  expect(symbolicEntropy(selection, { letters: 4, word: 2 }).value).toBeCloseTo(Math.log(5), 14);
  // With two letters there are three of each: no change counts as a rise.
  expect(symbolicEntropy(selection, { letters: 2, word: 1 }).value).toBeCloseTo(Math.LN2, 14);
});

test("symbolic entropy equals that of words spelled out", () => {
  const property = (runs, letters, word) => {
    const sd = sampleSd(runs.flat());
    fc.pre(sd > 1 && windowsOf(runs, word + 1).length > 0);
    const letter = (change) => Math.min(letters / 2 - 1, Math.max(-letters / 2, Math.floor((change + 1e-9) / sd)));
    const words = windowsOf(runs, word + 1).map((w) => String(w.slice(1).map((next, i) => letter(next - w[i]))));
    const shares = [...new Set(words)].map((one) => words.filter((other) => other === one).length / words.length);
    const expected = -total(shares.map((share) => share * Math.log(share)));
    expect(symbolicEntropy(withGaps(runs), { letters, word }).value).toBeCloseTo(expected, 10);
  };
  fc.assert(fc.property(arbitraryRuns(), fc.constantFrom(2, 4, 6, 20), fc.constantFrom(1, 3, 12), property), {
    seed: 2,
  });
});
