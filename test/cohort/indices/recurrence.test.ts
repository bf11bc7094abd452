import { expect, test } from "vitest";
import { simulateEcg } from "../../../src/compute/ecg/simulate/simulate-ecg.js";
import { distanceMatrix, plainIndices, plainPlot } from "../../compute/ecg/recurrence/plain-recurrence.js";
import { ecgFields } from "../../support/ecg.js";

const { signal, truth } = simulateEcg({
  rhythm: "AF",
  seconds: 15,
  samplingRate: 200,
  heartRate: 55,
  fWaveAmplitude: 0.15,
  fWaveFrequency: 7,
  organisation: 0.9,
  noise: 0.003,
});
const field = ecgFields({ ...signal, leads: signal.leads.filter(({ name }) => ["I", "II", "V1"].includes(name)) });

test("from the samples of simulated AF to its f-waves", async () => {
  expect(Math.abs((await field("fWaveAmplitude")).value - 150)).toBeLessThan(25);
  expect((await field("fWaveGrain")).value).toBe(2);
  expect((await field("dominantFrequency")).value).toBeCloseTo(7, 0);
  expect((await field("dominantFrequency", { source: "CAFW" })).value).toBeCloseTo(7, 0);
  const tqSamples = truth.beats.slice(1).reduce((sum, { qrsOnset }, k) => sum + qrsOnset - truth.beats[k].tEnd, 0);
  expect((await field("tqFraction")).value).toBeCloseTo(tqSamples / 3000, 1);
  expect((await field("fWaveGrain", { minIntervals: 50 })).missingBecause).toMatch(/needs 50 TQ intervals/);
});

test("as recorded, the fields give the plain matrix's indices of the stretch", async () => {
  const args = { source: "AS_RECORDED", lead: "v1", from: 2, to: 2.5, dimension: 3, threshold: 0.3, minLine: 4 };
  const distances = distanceMatrix(signal.leads[6].samples.subarray(400, 500), 3);
  const expected = plainIndices(plainPlot(distances, Array(100).fill(true), 0.3), 4);
  for (const [name, value] of Object.entries(expected)) expect((await field(name, args)).value).toBeCloseTo(value, 10);
});

test("each cell of the sensitivity grid is what its settings give alone", async () => {
  const { cells } = await field("recurrenceSensitivity", { to: 6 });
  expect(cells).toHaveLength(12);
  for (const { threshold, minLine, ...indices } of [cells[0], cells[7], cells[11]]) {
    for (const [name, value] of Object.entries(indices)) {
      expect((await field(name, { threshold, minLine, to: 6 })).value).toBe(value);
    }
  }
});

test("the plots have their size, and masked cells are null", async () => {
  const { size, seconds, density } = await field("recurrencePlot", { size: 50, to: 6 });
  expect([size, seconds, density.length, density[0]]).toEqual([50, 5.9, 2500, null]);
  expect(Math.max(...density)).toBeGreaterThan(50);
  const { fractions, dimension } = await field("falseNearestNeighbours", { maxDimension: 6 });
  expect(fractions).toHaveLength(6);
  expect(fractions.slice(0, dimension).map((share) => share < 0.1)).toEqual([
    ...Array(dimension - 1).fill(false),
    true,
  ]);
});

test.each([
  "determinism",
  "fWaveGrain",
  "tqFraction",
  "recurrencePlot",
  "falseNearestNeighbours",
  "recurrenceSensitivity",
])("%s of a missing lead gives the reason", async (name) => {
  const { missingBecause } = await field(name, { lead: "V2" });
  expect(missingBecause).toBe("The recording has no lead V2. It has I, II, V1.");
});

test("arguments out of bounds or at odds are refused", async () => {
  await expect(field("determinism", { dimension: 101 })).rejects.toThrow("at most 100, not 101");
  await expect(field("recurrencePlot", { size: 501 })).rejects.toThrow("at most 500, not 501");
  await expect(field("determinism", { source: "CAFW", lead: "II" })).rejects.toThrow("always reads I, aVF and V1");
});
