import { expect, test } from "vitest";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import { delineate } from "../../../../src/compute/ecg/waves/delineate.js";
import { findSpikes } from "../../../../src/compute/ecg/waves/pacing-spikes.js";

const WIDE = { qrsDuration: 160, qtInterval: 460 };

function simulated({ leads, ...settings }) {
  const { signal, truth } = simulateEcg({ seconds: 8, noise: 0.01, wander: 0.1, ...settings });
  const kept = signal.leads.filter(({ name }) => !leads || leads.includes(name));
  return { signal: { ...signal, leads: kept }, peaks: truth.beats.map(({ r }) => r), truth };
}

test.each([
  ["sinus rhythm", {}],
  ["100 Hz", { samplingRate: 100 }],
  ["2,000 Hz", { samplingRate: 2000, leads: ["I", "V2", "V5"] }],
  ["one lead", { samplingRate: 360, leads: ["II"] }],
  ["a low voltage", { voltageScale: 0.15, noise: 0.002, wander: 0.02 }],
  ["fast, coarse AF", { rhythm: "AF", heartRate: 130, qtInterval: 300, fWaveAmplitude: 0.25 }],
  ["a bundle-branch block", { ...WIDE, waves: { V1: { r: 0.3, s: 0.4, rPrime: 1, t: -0.2 } } }],
  ["pacing", { ...WIDE, paced: true }],
  ["a long QT interval", { qtInterval: 540, heartRate: 60 }],
  ["bigeminy", { ectopicShare: 1, heartRate: 55 }],
  ["several blocks", { seconds: 40, samplingRate: 250, leads: ["II", "V5"] }],
])("every beat's marks are near the truth in %s", (_, settings) => {
  const { signal, peaks, truth } = simulated(settings);
  const beats = delineate(signal, peaks);
  const worst = (mark) =>
    Math.max(...beats.map((beat, i) => (1000 * Math.abs(beat[mark] - truth.beats[i][mark])) / signal.samplingRate));
  expect(beats.map(({ r }) => r)).toEqual(peaks);
  expect(worst("qrsOnset")).toBeLessThanOrEqual(12);
  expect(worst("qrsOffset")).toBeLessThanOrEqual(12);
  expect(worst("tEnd")).toBeLessThanOrEqual(25);
});

test("gain, polarity and a dead lead move no mark", () => {
  const { signal, peaks } = simulated({ leads: ["II", "V2", "V5"] });
  const leads = signal.leads.map(({ name, samples }) => ({ name, samples: samples.map((value) => -1024 * value) }));
  leads.push({ name: "V1", samples: new Float64Array(leads[0].samples.length) });
  expect(delineate({ ...signal, leads }, peaks)).toEqual(delineate(signal, peaks));
});

test("a flat T wave has no end", () => {
  const { signal, peaks } = simulated({ leads: ["II"], waves: { II: { r: 1, s: 0.2 } }, noise: 0.002, wander: 0 });
  const beats = delineate(signal, peaks);
  expect(beats.map(({ qrsOnset, tEnd }) => [qrsOnset !== null, tEnd])).toEqual(peaks.map(() => [true, null]));
});

test("no usable lead gives no marks, and no peaks no beats", () => {
  const signal = { samplingRate: 250, leads: [{ name: "II", samples: new Float64Array(1000) }] };
  expect(delineate(signal, [500])).toEqual([{ r: 500, qrsOnset: null, qrsOffset: null, tEnd: null }]);
  expect(delineate(signal, [])).toEqual([]);
});

test("marks beyond the ends of the signal are null", () => {
  const { signal, peaks } = simulated({ leads: ["II"] });
  const [first, last] = [peaks[0], peaks.at(-1)];
  const leads = [{ name: "II", samples: signal.leads[0].samples.subarray(first, last + 1) }];
  const beats = delineate({ ...signal, leads }, [0, ...peaks.slice(1).map((r) => r - first)]);
  expect([beats[0].qrsOnset, beats.at(-1).qrsOffset, beats.at(-1).tEnd]).toEqual([null, null, null]);
});

test("a pacing spike is found, and the tip of a sharp R wave is not one", () => {
  const trace = Float64Array.from({ length: 1000 }, (_, i) => Math.max(0, 2 - Math.abs(i - 700) / 5));
  trace[300] = 1;
  expect(findSpikes([trace], 500)).toEqual([{ from: 296, to: 304 }]);
});

test("a stimulus that is too long to bridge is no part of the complex", () => {
  const { signal, peaks, truth } = simulated({ ...WIDE, leads: ["I", "V2", "V5"] });
  for (const { samples } of signal.leads) {
    // It starts 20 ms before the complex, and decays.
    for (const { qrsOnset } of truth.beats) for (let i = 0; i < 40; i++) samples[qrsOnset - 10 + i] += 0.75 ** i;
  }
  const errors = delineate(signal, peaks).map(({ qrsOnset }, i) => Math.abs(qrsOnset - truth.beats[i].qrsOnset));
  expect(Math.max(...errors)).toBeLessThanOrEqual(2);
});
