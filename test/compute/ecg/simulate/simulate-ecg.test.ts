import { expect, test } from "vitest";
import { waveform } from "../../../../src/compute/ecg/simulate/beat-shape.js";
import { ecgSimulation, simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import { pearson, standardDeviation } from "../../../../src/compute/numeric/moments.js";
import { greatestError } from "../waveforms.js";

const untidy = { seconds: 4, rhythm: "AF", noise: 0.02, wander: 0.3, mains: 0.1, ectopicShare: 0.3, paced: true };
const leadsOf = ({ leads }) => Object.fromEntries(leads.map(({ name, samples }) => [name, samples]));
const intervalsOf = ({ beats }) => beats.slice(1).map(({ qrsOnset }, k) => qrsOnset - beats[k].qrsOnset);

test("a seed gives one record, however it is cut into pieces", () => {
  const whole = leadsOf(simulateEcg(untidy).signal);
  const { read, length } = ecgSimulation(untidy);
  for (let from = 0; from < length; from += 333) {
    for (const { name, samples } of read(from, from + 333).leads) {
      expect(greatestError(whole[name].subarray(from, from + 333), samples)).toBe(0);
    }
  }
  expect(greatestError(leadsOf(simulateEcg({ ...untidy, seed: 2 }).signal).II, whole.II)).toBeGreaterThan(0.5);
});

test("the limb leads obey Einthoven and Goldberger, noise and all", () => {
  const leads = leadsOf(simulateEcg(untidy).signal);
  expect(Object.keys(leads).join(" ")).toBe("I II III aVR aVL aVF V1 V2 V3 V4 V5 V6");
  const { I, II, III, aVR, aVL, aVF } = leads;
  const remainders = I.map((_, i) =>
    Math.hypot(I[i] + III[i] - II[i], aVR[i] + aVL[i] + aVF[i], II[i] + III[i] - 2 * aVF[i], I[i] + II[i] + 2 * aVR[i]),
  );
  expect(greatestError(remainders, 0)).toBeLessThan(1e-12);
});

test("the waves have the widths and amplitudes asked for, rSR′ and QS included", () => {
  const waves = { V1: { r: 0.2, s: 0.3, rPrime: 0.6, t: -0.1 }, V2: { s: 1, t: 0.2 } };
  const settings = { seconds: 2, samplingRate: 1000, qrsDuration: 130, qtInterval: 440, waves, voltageScale: 2 };
  const { signal, truth } = simulateEcg(settings);
  const near = (values) => values.map((value) => expect.closeTo(value, 2));
  expect(Object.values(truth.amplitudes.get("V1"))).toEqual(near([0, 1.2, 0.6, 0, 0.2]));
  expect(Object.values(truth.amplitudes.get("V2"))).toEqual(near([0, 0, 2, 0.4, 0]));

  const [{ qrsOnset, qrsOffset, tEnd }] = truth.beats;
  expect([qrsOffset - qrsOnset, tEnd - qrsOnset]).toEqual([130, 440]);
  for (const { name, samples } of signal.leads) {
    const { q, r, s, tPositive, tNegative } = truth.amplitudes.get(name);
    const extremes = (from, to) => [Math.max(...samples.slice(from, to)), -Math.min(...samples.slice(from, to))];
    expect(extremes(qrsOnset, qrsOffset)).toEqual(near([r, Math.max(q, s)]));
    expect(extremes(qrsOffset, tEnd)).toEqual(near([tPositive, tNegative]));
    for (const mark of [qrsOnset, qrsOffset, tEnd]) expect(samples[mark]).toBeCloseTo(0, 12);
    for (const inside of [qrsOnset + 1, qrsOffset - 1, tEnd - 1]) expect(samples[inside]).not.toBe(0);
  }
});

test.each([
  ["SINUS", 0.01, 0.05],
  ["AF", 0.2, 0.4],
])("%s keeps the rate, with intervals that vary by %d to %d of their mean", (rhythm, least, most) => {
  const intervals = intervalsOf(ecgSimulation({ rhythm, seconds: 1200, heartRate: 75 }).truth);
  expect(intervals.length / 1500).toBeCloseTo(1, 1);
  expect(standardDeviation(intervals) / 400).toBeGreaterThan(least);
  expect(standardDeviation(intervals) / 400).toBeLessThan(most);
});

test("an ectopic beat is early and wide, and a pause makes up for it", () => {
  const { truth } = ecgSimulation({ seconds: 60, heartRate: 60, ectopicShare: 0.2 });
  const k = truth.beats.findIndex(({ ectopic }) => ectopic);
  const [before, after] = intervalsOf(truth).slice(k - 1);
  expect(before).toBe(300);
  expect((before + after) / 1000).toBeCloseTo(1, 1);
  expect(truth.beats[k].qrsOffset - truth.beats[k].qrsOnset).toBe(75);
});

test("pacing spikes end at the QRS onset", () => {
  const { signal, truth } = simulateEcg({ seconds: 2, paced: true });
  const [{ qrsOnset }] = truth.beats;
  expect([...leadsOf(signal).V2.slice(qrsOnset - 2, qrsOnset + 1)]).toEqual([0, 2, 0]);
});

test("noise has its size, and differs from lead to lead", () => {
  const { V1, V2 } = leadsOf(simulateEcg({ voltageScale: 0, noise: 0.05 }).signal);
  expect(standardDeviation(V1)).toBeCloseTo(0.05, 2);
  expect(pearson(V1, V2)).toBeCloseTo(0, 1);
});

test("a sample exactly on a turning point has its level", () => {
  expect(waveform({ s: 1.5 }, { qrsDuration: 140, qtInterval: 420 })(70)).toBe(-1.5);
});
