import { describe, expect, test } from "vitest";
import { detectBeats, detectInRecord } from "../../../../src/compute/ecg/detect/detect-beats.js";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import { Random } from "../../../../src/compute/numeric/random.js";
import { NOISES, RATE } from "./noise.js";

/** Simulated, in leads II and V1 unless others are named. */
function simulated(settings = {}, names = ["II", "V1"]) {
  const { signal, truth } = simulateEcg({ samplingRate: RATE, noise: 0.01, wander: 0.1, ...settings });
  return { ...signal, leads: signal.leads.filter(({ name }) => names.includes(name)), beats: truth.beats };
}

/** Every true complex holds one detected beat, and there is no other. */
function expectBeats(signal, beats = signal.beats) {
  const complexOf = (r) => beats.findIndex(({ qrsOnset, qrsOffset }) => r >= qrsOnset && r <= qrsOffset);
  expect(Array.from(detectBeats(signal), complexOf)).toEqual(beats.map((_, k) => k));
}

const signalOf = (...leads) => ({ samplingRate: RATE, leads: leads.map((samples, k) => ({ name: `${k}`, samples })) });
const outside = (beats, from, to) => beats.filter(({ r }) => r < from || r >= to);

describe("finds every beat, and no other", () => {
  test.each([100, 128, 360, 1000, 2000])("at %i Hz", (samplingRate) => {
    expectBeats(simulated({ samplingRate, rhythm: "AF" }));
  });

  test.each([
    ["fast AF", { rhythm: "AF", heartRate: 160, qtInterval: 220 }],
    ["slow AF", { rhythm: "AF", heartRate: 35, seconds: 20 }],
    ["flutter", { rhythm: "AF", fWaveAmplitude: 0.5, fWaveFrequency: 5, organisation: 1 }],
    ["bundle-branch block", { qrsDuration: 160, waves: { V1: { r: 0.5, s: 0.4, rPrime: 0.9, t: -0.3 } } }],
    ["pacing", { paced: true, qrsDuration: 170, qtInterval: 460 }],
    ["wide ectopic beats", { ectopicShare: 0.3, seconds: 20 }],
    ["T waves taller than R", { waves: { II: { r: 0.6, t: 1 }, V1: { s: 0.5, t: 0.9 } } }],
    ["tall P waves", { waves: { II: { p: 0.35, r: 0.6, t: 0.2 }, V1: { p: -0.3, s: 0.5, t: 0.1 } } }],
    ["muscle noise, wander and mains", { noise: 0.12, wander: 1.5, mains: 0.5 }],
    ["a signal with no noise at all", { noise: 0, wander: 0, heartRate: 40 }],
    ["three seconds", { seconds: 3 }],
  ])("in %s", (_, settings) => {
    expectBeats(simulated(settings));
    expectBeats(simulated({ ...settings, seed: 2 }, ["II"]));
  });

  test("at 240 a minute", () => {
    const beats = Array.from({ length: 40 }, (_, k) => ({ qrsOnset: 20 + 62 * k, qrsOffset: 40 + 62 * k }));
    const spikes = new Float64Array(2480).map((_, i) => Math.exp(-((((i % 62) - 30) / 4) ** 2)));
    expectBeats(signalOf(spikes), beats);
  });

  test("in a record that starts and ends just beside a complex", () => {
    const { leads, beats } = simulated();
    const [from, to] = [beats[0].qrsOnset - 2, beats.at(-1).qrsOffset + 2];
    const moved = beats.map(({ qrsOnset, qrsOffset }) => ({ qrsOnset: qrsOnset - from, qrsOffset: qrsOffset - from }));
    expectBeats(signalOf(...leads.map(({ samples }) => samples.subarray(from, to))), moved);
  });

  test("in a record that starts on a T wave", () => {
    const { leads, beats } = simulated();
    const from = beats[0].qrsOffset + 5;
    expect(detectBeats(signalOf(...leads.map(({ samples }) => samples.subarray(from))))).toHaveLength(beats.length - 1);
  });

  test.each([0.15, 6])("when the amplitude suddenly changes by %f times", (factor) => {
    const signal = simulated({ seconds: 30, wander: 0 });
    const change = signal.beats[15].tEnd + 10;
    for (const lead of signal.leads)
      lead.samples = lead.samples.map((value, i) => (i < change ? value : factor * value));
    expectBeats(signal);
  });
});

test("the sign, scale, offset and order of the leads change nothing", () => {
  const signal = simulated({ rhythm: "AF", ectopicShare: 0.1 });
  const [first, second] = signal.leads.map(({ samples }) => samples);
  const changed = signalOf(
    second.map((value) => 300 - 1000 * value),
    first.map((value) => value / 1000),
  );
  expect(detectBeats(changed)).toEqual(detectBeats(signal));
});

test.each([
  ["R and S of one height", { waves: { II: { r: 0.8, s: 0.8, t: 0.2 } } }],
  ["two R waves of one height", { qrsDuration: 150, waves: { II: { r: 0.8, s: 0.1, rPrime: 0.8, t: -0.2 } } }],
  ["pacing", { paced: true, qrsDuration: 170, qtInterval: 460 }],
])("the R position keeps within 4 ms from beat to beat with %s", (_, settings) => {
  const signal = simulated({ samplingRate: 500, rhythm: "AF", seconds: 20, noise: 0.03, ...settings }, ["II"]);
  const offsets = detectBeats(signal).map((r, k) => r - signal.beats[k].qrsOnset);
  expect(offsets).toHaveLength(signal.beats.length);
  expect(Math.max(...offsets) - Math.min(...offsets)).toBeLessThanOrEqual(2);
});

describe("invents no beat", () => {
  const length = 10 * RATE;
  const nothing = { beats: new Int32Array(), unusable: [{ from: 0, to: length }] };

  test.each([
    ["zeros", () => 0],
    ["a constant", () => 1.37],
    ["a steady drift", (i) => i / 1000],
    ["a last bit that flips now and then", (i) => 0.005 * (Math.floor(i / 170) % 2)],
    ["invalid samples", () => Number.NaN],
    ["pure mains", (i) => Math.sin(1 + (2 * Math.PI * 60 * i) / RATE)],
    ["pacing spikes on a flat line", (i) => (i % RATE === 100 ? 3 : 0)],
  ])("in %s", (_, valueAt) => {
    expect(detectInRecord(signalOf(new Float64Array(length).map((_, i) => valueAt(i))))).toEqual(nothing);
  });

  test.each(Object.keys(NOISES))("in %s noise", (kind) => {
    for (const seeds of [[1], [2], [3], [4, 5], [6, 7, 8, 9]]) {
      expect(detectInRecord(signalOf(...seeds.map((seed) => NOISES[kind](length, seed))))).toEqual(nothing);
    }
  });

  test.each([250, 500, 2000])("in pacing spikes on a noisy line at %i Hz", (samplingRate) => {
    const random = new Random(1);
    const spikeAt = (ms) => (ms >= 300 && ms < 304 ? 4 : ms >= 304 && ms < 308 ? -1 : 0);
    const samples = new Float64Array(10 * samplingRate).map(
      (_, i) => random.normal(0, 0.01) + spikeAt(((1000 * i) / samplingRate) % 860),
    );
    expect(detectBeats({ samplingRate, leads: [{ name: "II", samples }] })).toHaveLength(0);
  });

  test("in pacing spikes that fail to capture", () => {
    const signal = simulated({ heartRate: 40, seconds: 20 });
    for (const { samples } of signal.leads) for (let i = 50; i < samples.length; i += 215) samples[i] += 4;
    expectBeats(signal);
  });

  test("in an empty signal, or one shorter than a beat", () => {
    expect(detectBeats(signalOf())).toHaveLength(0);
    for (const count of [0, 1, 2, 30]) expect(detectBeats(signalOf(NOISES.white(count, 1)))).toHaveLength(0);
  });

  test("in a pause with P waves, which is no loss of signal", () => {
    const signal = simulated({ seconds: 30, wander: 0 });
    const hiss = NOISES.white(signal.leads[0].samples.length, 1).map((value) => value / 20);
    const blocked = signal.beats.splice(12, 7);
    for (const { samples } of signal.leads) {
      for (const { qrsOnset, tEnd } of blocked) samples.set(hiss.subarray(qrsOnset, tEnd), qrsOnset);
    }
    expectBeats(signal);
    expect(detectInRecord(signal).unusable).toEqual([]);
  });
});

describe.each([
  ["flat", (length) => new Float64Array(length)],
  ["at its limit", (length) => new Float64Array(length).fill(5)],
  ["invalid", (length) => new Float64Array(length).fill(Number.NaN)],
  ["noisy", (length, seed) => NOISES.white(length, seed).map((value) => 5 * value)],
  ["picking up mains", NOISES.mains],
])("a lead that is %s", (_, fault) => {
  test("throughout leaves the other to find the beats", () => {
    const signal = simulated({ rhythm: "AF" });
    signal.leads[0].samples = fault(10 * RATE, 1);
    expectBeats(signal);
  });

  test("in turn with the other loses no beat", () => {
    const signal = simulated({ rhythm: "AF", seconds: 24 });
    signal.leads.forEach(({ samples }, k) => void samples.set(fault(6 * RATE, 1), (4 + 10 * k) * RATE));
    expectBeats(signal);
    expect(detectInRecord(signal).unusable).toEqual([]);
  });

  test("at once with the other gives an unusable stretch between the good ones", () => {
    const signal = simulated({ seconds: 40 });
    const [from, to] = [signal.beats[10].tEnd, signal.beats[30].tEnd];
    signal.leads.forEach(({ samples }, k) => void samples.set(fault(to - from, k), from));
    expectBeats(signal, outside(signal.beats, from, to));
    const { beats, unusable } = detectInRecord(signal);
    expect(unusable).toEqual([{ from: beats[10] + 1, to: beats[11] }]);
  });
});

test("an artefact in one lead is no beat", () => {
  const signal = simulated({ seconds: 20 }, ["I", "II", "V1"]);
  const { samples } = signal.leads[0];
  for (const { tEnd } of signal.beats.slice(5, 9))
    for (let i = 0; i < 15; i++) samples[tEnd + i] += 2 * Math.sin(i / 2.4);
  expectBeats(signal);
});

test("a lead that is blocked after a jolt does not overrule the other", () => {
  const signal = simulated({ seconds: 20, noise: 0.04 });
  for (let i = 0; i < 2 * RATE; i++) signal.leads[0].samples[8 * RATE + i] = 5 * Math.exp(-i / RATE);
  expectBeats(signal);
});
