import fc from "fast-check";
import { expect, test } from "vitest";
import { approximateEntropy, sampleEntropy } from "../../../src/compute/rhythm/template-entropy.js";
import { arbitraryRuns, average, select, total, whiteNoise, windowsOf, withGaps } from "./simulated-series.js";

function plainMatches(templates, length, r) {
  return templates.map((a) => {
    let count = 0;
    for (const b of templates) {
      let k = 0;
      while (k < length && Math.abs(a[k] - b[k]) <= r + 1e-9) k++;
      if (k === length) count++;
    }
    return count;
  });
}

function plainSampleEntropy(runs, m, r) {
  const templates = windowsOf(runs, m + 1);
  const [b, a] = [m, m + 1].map((length) => total(plainMatches(templates, length, r)) - templates.length);
  return a > 0 ? Math.log(b / a) : null;
}

function plainApproximateEntropy(runs, m, r) {
  if (windowsOf(runs, m + 1).length < 2) return null;
  const phi = (length) => {
    const templates = windowsOf(runs, length);
    return average(plainMatches(templates, length, r).map((count) => Math.log(count / templates.length)));
  };
  return phi(m) - phi(m + 1);
}

function expectPlainValues(runs, m, r) {
  const options = { m, r, relativeTo: "MS" };
  expect(sampleEntropy(withGaps(runs), options).value).toBe(plainSampleEntropy(runs, m, r));
  const expected = plainApproximateEntropy(runs, m, r);
  expect(approximateEntropy(withGaps(runs), options).value).toEqual(
    expected === null ? null : expect.closeTo(expected, 10),
  );
}

test("worked by hand", () => {
  // Of 1 2 1 2 1, four pairs match; of 12 21 12 21 13, two do.
  const selection = select([100, 200, 100, 200, 100, 300]);
  const options = { m: 1, r: 10, relativeTo: "MS" };
  expect(sampleEntropy(selection, options).value).toBeCloseTo(Math.log(2), 14);
  const phiOfOne = (3 * Math.log(3 / 6) + 2 * Math.log(2 / 6) + Math.log(1 / 6)) / 6;
  const phiOfTwo = (4 * Math.log(2 / 5) + Math.log(1 / 5)) / 5;
  expect(approximateEntropy(selection, options).value).toBeCloseTo(phiOfOne - phiOfTwo, 14);
});

test("equal the plain definitions, with gaps, ties and distances at the tolerance", () => {
  const tolerance = fc.constantFrom(0, 1000 / 360, 10, 25, 50, 100, 1000);
  fc.assert(fc.property(arbitraryRuns(), fc.integer({ min: 0, max: 5 }), tolerance, expectPlainValues), {
    seed: 1,
    numRuns: 400,
  });
});

test.each([
  { m: 2, r: 15, step: 1e-6 },
  { m: 2, r: 16, step: 4 },
  { m: 3, r: 20, step: 1e-6 },
  { m: 6, r: 64, step: 8 },
])("equal them over many bands and blocks: %j", ({ m, r, step }) => {
  const intervals = whiteNoise(2300, m).map((noise) => step * Math.round((800 + 60 * noise) / step));
  expectPlainValues([intervals.slice(0, 900), intervals.slice(900)], m, r);
});

test("r is scaled by the SD or the mean of the selected intervals", () => {
  // The mean is 800 and the SD 100, so each tolerance is just 100 ms.
  const runs = [[700, 900, 800, 700, 900, 900, 700]];
  const expected = plainSampleEntropy(runs, 1, 100);
  expect(expected).not.toBe(plainSampleEntropy(runs, 1, 99));
  expect(sampleEntropy(withGaps(runs), { m: 1, r: 1, relativeTo: "SD" }).value).toBe(expected);
  expect(sampleEntropy(withGaps(runs), { m: 1, r: 0.125, relativeTo: "MEAN" }).value).toBe(expected);
});

test("a day of Gaussian noise has the entropy that theory gives", () => {
  // Two independent values lie within 0.2 SD with probability erf(0.1).
  const selection = select(whiteNoise(100_000, 5).map((noise) => 800 + 50 * noise));
  expect(sampleEntropy(selection, { m: 2, r: 0.2, relativeTo: "SD" }).value).toBeCloseTo(-Math.log(0.112463), 2);
});

test("counts of pairs beyond 2³² stay exact", () => {
  // With m = 0, A is the pairs within each half and B all pairs.
  const selection = select(Array.from({ length: 200_000 }, (_, i) => 700 + 200 * (i % 2)));
  expect(sampleEntropy(selection, { m: 0, r: 0, relativeTo: "MS" }).value).toBe(Math.log(199_999 / 99_999));
});

test("no match, and too long a recording for long templates, are reasons", () => {
  expect(sampleEntropy(select([700, 800, 700, 900]), { m: 1, r: 1, relativeTo: "MS" }).missingBecause).toBe(
    "No two templates of length 2 match. A larger r or a smaller m may give a value.",
  );
  const week = select(new Float64Array(500_001).fill(800));
  expect(sampleEntropy(week, { m: 3, r: 1, relativeTo: "MS" }).missingBecause).toMatch(/at most 500,000 intervals/);
});
