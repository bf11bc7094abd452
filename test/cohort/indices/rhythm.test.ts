import fc from "fast-check";
import { expect, test } from "vitest";
import { readArguments } from "../../../src/cohort/indices/request.js";
import { rhythmIndices } from "../../../src/cohort/indices/rhythm/indices.js";
import { measured } from "../../../src/compute/measured.js";
import { encodeRrSeries } from "../../../src/formats/rr/rr-storage.js";
import { whiteNoise } from "../../compute/rhythm/simulated-series.js";

const argumentsFor = (index, given) => readArguments(index, new Map(Object.entries(given)));

function measureAll(intervals, given = {}) {
  const content = encodeRrSeries({ intervals: Float64Array.from(intervals), firstBeatSeconds: 0 });
  const supplies = { content: { kind: "RR", chunkCount: 1 }, chunks: () => [content] };
  return rhythmIndices.map((index) => ({ name: index.name, ...index.compute(supplies, argumentsFor(index, given)) }));
}

const valuesOf = (results) =>
  Object.fromEntries(results.filter(({ value }) => value !== null).map(({ name, value }) => [name, value]));
const nullsOf = (results) => results.filter(({ value }) => value === null).map(({ name }) => name);
const reasonsOf = (results) => [...new Set(results.map(({ missingBecause }) => missingBecause))];

const irregular = whiteNoise(400, 1).map((noise) => Math.round(800 + 100 * noise));

test("a constant rhythm gives exactly 0, or null where there is no scale", () => {
  const results = measureAll(Array(400).fill(2500 / 3));
  const { meanRR, heartRate, compactness, ...others } = valuesOf(results);
  expect([meanRR, heartRate]).toEqual([2500 / 3, expect.closeTo(72, 12)]);
  expect(compactness).toBeGreaterThan(0);
  expect(new Set(Object.values(others))).toEqual(new Set([0]));
  expect(nullsOf(results)).toEqual(["poincareCorrelation", "symbolicEntropy", "dfaAlpha1", "dfaAlpha2", "lfHfRatio"]);
});

test("two intervals give what two can", () => {
  expect(valuesOf(measureAll([700, 800]))).toEqual({
    meanRR: 750,
    sdRR: expect.closeTo(100 / Math.SQRT2, 12),
    rrRange: 100,
    heartRate: 80,
    rmssd: 100,
    pRR: 100,
    compactness: expect.any(Number),
    shannonEntropy: Math.LN2,
  });
});

test("a 14 s interval counts unless it is removed", () => {
  const paused = irregular.toSpliced(200, 0, 14_000);
  expect(nullsOf(measureAll(paused))).toEqual([]);
  expect(valuesOf(measureAll(paused)).rrRange).toBe(14_000 - Math.min(...irregular));
  expect(valuesOf(measureAll(paused, { max: 3000 })).sdRR).toBe(valuesOf(measureAll(irregular)).sdRR);
});

test("nothing that needs successive intervals spans a gap", () => {
  const alternating = irregular.flatMap((interval) => [interval, 5000]);
  expect(Object.keys(valuesOf(measureAll(alternating, { max: 3000 })))).toEqual([
    ...["meanRR", "sdRR", "rrRange", "heartRate", "shannonEntropy"],
    ...["lfPower", "hfPower", "lfHfRatio"],
  ]);
});

test("every index gives the selection's reason for being empty", () => {
  expect(reasonsOf(measureAll(irregular, { from: 9000 }))).toEqual(["No interval is left after selection."]);
  expect(reasonsOf(measureAll(irregular, { normalOnly: true }))).toEqual([
    "normalOnly needs beat labels, and this recording has none.",
  ]);
});

test("any short or strange series gives a number or a reason of its own", () => {
  const interval = fc.oneof(fc.constantFrom(0.5, 800, 2400, 14_000, 130_000), fc.integer({ min: 200, max: 2000 }));
  const given = fc.record(
    { max: fc.constantFrom(800, 3000), to: fc.constantFrom(1, 200), resolution: fc.constantFrom(10, 1e6) },
    { requiredKeys: [] },
  );
  const property = (intervals, args) => {
    expect(reasonsOf(measureAll(intervals, args))).not.toContain(measured(Number.NaN).missingBecause);
  };
  fc.assert(fc.property(fc.array(interval, { maxLength: 12 }), given, property), { seed: 7, numRuns: 60 });
});

test.each([
  ["sampleEntropy", { m: 11 }, "In sampleEntropy(), `m` must be a whole number, at least 0 and at most 10, not 11."],
  ["shannonEntropy", { binWidth: 0 }, "In shannonEntropy(), `binWidth` must be a number, at least 0.1, not 0."],
  ["shannonEntropy", { binWidth: 25, bins: 16 }, "Give either `binWidth` or `bins`, not both."],
  [
    "symbolicEntropy",
    { letters: 5 },
    "In symbolicEntropy(), `letters` must be even, not 5: half are for falls and half for rises.",
  ],
  ["meanRR", { min: 900, max: 800 }, "In meanRR(), `min` is above `max`."],
  ["meanRR", { from: 60, to: 60 }, "In meanRR(), `from` is not before `to`."],
  ["meanRR", { limited: true, max: 800 }, "In meanRR(), give either `limited`, or `min` and `max`."],
])("%s refuses %j", (name, given, message) => {
  const index = rhythmIndices.find((entry) => entry.name === name);
  expect(() => argumentsFor(index, given)).toThrow(expect.objectContaining({ code: "BAD_ARGUMENT", message }));
});
