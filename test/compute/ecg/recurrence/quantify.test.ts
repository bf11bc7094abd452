import fc from "fast-check";
import { expect, test } from "vitest";
import { Embedding } from "../../../../src/compute/ecg/recurrence/embedding.js";
import { falseNeighbourFractions } from "../../../../src/compute/ecg/recurrence/false-neighbours.js";
import { recurrenceImage } from "../../../../src/compute/ecg/recurrence/image.js";
import { countLines, quantifyLines } from "../../../../src/compute/ecg/recurrence/quantify.js";
import { spansOf } from "../../../../src/compute/ecg/recurrence/spans.js";
import { thirdQuartile } from "../../../../src/compute/ecg/recurrence/third-quartile.js";
import { standardDeviation } from "../../../../src/compute/numeric/moments.js";
import { Random } from "../../../../src/compute/numeric/random.js";
import { distanceMatrix, plainFalseShare, plainIndices, plainPlot, plainQuartile } from "./plain-recurrence.js";

const whole = (values) => ({ samples: Float64Array.from(values), unmasked: [{ from: 0, to: values.length }] });
const valuesOf = (indices) => Object.fromEntries(Object.entries(indices).map(([name, { value }]) => [name, value]));

/** Few levels tie most distances, steps such as 0.005 round, and a spike leaves its rounding in a running sum. */
const cases = fc
  .record({
    seed: fc.nat(),
    length: fc.integer({ min: 25, max: 60 }),
    levels: fc.constantFrom(2, 3, 5, 9, 1e6),
    step: fc.constantFrom(1, 0.005, 0.1, 1 / 3),
    spike: fc.constantFrom(0, 1e3, 1e8),
    maskedShare: fc.constantFrom(0, 0.1, 0.4),
    dimension: fc.constantFrom(1, 2, 3, 4, 11),
    threshold: fc.constantFrom(0.25, 0.5, 0.75, 1),
    minLine: fc.integer({ min: 1, max: 5 }),
  })
  .map(({ seed, length, levels, step, spike, maskedShare, ...options }) => {
    const random = new Random(seed);
    const samples = Float64Array.from({ length }, () => 0.7 + step * Math.floor(levels * random.uniform()));
    samples[1] += spike;
    const flags = Uint8Array.from({ length }, (_, i) => i === 0 || i === 2 || !random.chance(maskedShare));
    const distances = distanceMatrix(samples, options.dimension);
    return { ...options, samples, flags, distances, signal: { samples, unmasked: spansOf(flags) } };
  })
  .filter(({ distances }) => plainQuartile(distances) > 0);
const forAllCases = (numRuns, check) => fc.assert(fc.property(cases, check), { seed: 1, numRuns });

test("a plot worked by hand", () => {
  // Of the 21 distances, 5 are 0, 10 are 1 and 6 are 2, so the quartile is 2 and only equal values recur.
  // Those are (0, 3), (1, 4), (2, 5) and (3, 6), one line, and (0, 6).
  const signal = whole([0, 1, 2, 0, 1, 2, 0]);
  const [counts] = countLines(signal, 1, [0.25]);
  expect(valuesOf(quantifyLines(counts, 2))).toEqual({
    recurrenceRate: 500 / 21,
    determinism: 80,
    recurrenceEntropy: 0,
    longestRecurrence: 4,
  });
  expect(quantifyLines(counts, 5).recurrenceEntropy.missingBecause).toBe("No line has 5 points or more.");

  // Masking sample 1 leaves 15 pairs, and lines of 1, 2 and 1 points.
  const [masked] = countLines({ ...signal, unmasked: spansOf(Uint8Array.of(1, 0, 1, 1, 1, 1, 1)) }, 1, [0.25]);
  expect(valuesOf(quantifyLines(masked, 1))).toEqual({
    recurrenceRate: 400 / 15,
    determinism: 100,
    recurrenceEntropy: expect.closeTo(Math.log2(3) - 2 / 3, 12),
    longestRecurrence: 2,
  });
});

test("the quartile is exact, also when the first bracket misses", () => {
  forAllCases(100, ({ samples, dimension, distances }) => {
    const quartiles = [3.5, 0.01].map((width) => thirdQuartile(new Embedding(samples, dimension), width));
    expect(quartiles).toEqual(Array(2).fill(plainQuartile(distances)));
  });
});

test("the quartile is exact with two vectors, and with thousands in the bracket", () => {
  expect(thirdQuartile(new Embedding(Float64Array.of(1, 4, 8), 2))).toBe(5);
  const random = new Random(1);
  const samples = Float64Array.from({ length: 250 }, () => random.normal());
  expect(thirdQuartile(new Embedding(samples, 2))).toBe(plainQuartile(distanceMatrix(samples, 2)));
});

test("the indices equal the plain matrix's, at thresholds that share one walk", () => {
  forAllCases(100, ({ signal, flags, distances, dimension, threshold, minLine }) => {
    const thresholds = [threshold, 1];
    countLines(signal, dimension, thresholds).forEach((counts, k) => {
      const { recurrenceEntropy: entropy, ...exact } = plainIndices(
        plainPlot(distances, flags, thresholds[k]),
        minLine,
      );
      const recurrenceEntropy = entropy === null ? null : expect.closeTo(entropy, 12);
      expect(valuesOf(quantifyLines(counts, minLine))).toEqual({ ...exact, recurrenceEntropy });
    });
  });
});

test("each cell of the image is the share of its pairs that recur", () => {
  forAllCases(20, ({ signal, flags, distances, dimension, threshold, minLine }) => {
    const plot = plainPlot(distances, flags, threshold);
    const size = Math.min(plot.length, minLine ** 3);
    const cells = Array.from({ length: size * size }, () => []);
    const place = (i) => Math.floor((i * size) / plot.length);
    for (const [i, row] of plot.entries()) {
      for (const [j, recurs] of row.entries()) if (recurs !== null) cells[place(i) * size + place(j)].push(recurs);
    }
    const { density } = recurrenceImage(signal, dimension, threshold, minLine ** 3);
    expect([...density]).toEqual(cells.map((pairs) => pairs.filter(Boolean).length / pairs.length));
  });
});

test("false neighbours equal the plain search's", () => {
  forAllCases(15, ({ signal, samples, flags }) => {
    const starts = [...flags.keys()].filter((i) => flags[i] && i + 4 < samples.length);
    const expected = [1, 2, 3, 4].map((m) => plainFalseShare(samples, starts, m, standardDeviation(samples)));
    expect(falseNeighbourFractions(signal, 4)).toEqual(expected);
  });
});

test("Hénon's map of the plane unfolds in two dimensions", () => {
  const values = [0, 0];
  while (values.length < 1000) values.push(1 - 1.4 * values.at(-1) ** 2 + 0.3 * values.at(-2));
  const [one, two] = falseNeighbourFractions(whole(values.slice(100)), 2);
  expect(one).toBeGreaterThan(0.6);
  expect(two).toBe(0);
});

test("a signal that is too short, too long or mostly flat gives the reason", () => {
  const reason = (values) => countLines(whole(values), 2, [0.25]).missingBecause;
  expect(reason([1, 2])).toBe("The stretch has fewer than two unmasked vectors of 2 samples.");
  expect(reason(new Float64Array(60_001))).toMatch(/60001 samples.* at most 60000/);
  expect(reason([1, ...Array(30).fill(0)])).toMatch(/mostly flat/);
  expect(falseNeighbourFractions(whole(new Float64Array(12_003)), 2).missingBecause).toMatch(/has 12001/);
});
