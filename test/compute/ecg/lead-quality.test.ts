import { expect, test } from "vitest";
import { leadFault, recordingFault } from "../../../src/compute/ecg/lead-quality.js";
import { findLead } from "../../../src/compute/ecg/leads.js";
import { simulateEcg } from "../../../src/compute/ecg/simulate/simulate-ecg.js";
import { NOISES, RATE } from "./detect/noise.js";

const { signal } = simulateEcg({ samplingRate: RATE, noise: 0.01 });
const { samples } = findLead(signal, "II");
const faultOf = (changed, range = undefined) => leadFault({ name: "II", samples: changed, range }, RATE);

test.each([
  {},
  { samplingRate: 100 },
  { rhythm: "AF", fWaveAmplitude: 0.3, heartRate: 150, qtInterval: 260 },
  { paced: true, qrsDuration: 170 },
  { heartRate: 30, noise: 0.01 },
  { noise: 0.03, wander: 1, mains: 0.3 },
  { voltageScale: 0.15, noise: 0.003 },
])("every lead of a simulated ECG can be measured: %j", (settings) => {
  const { leads, samplingRate } = simulateEcg({ samplingRate: RATE, ...settings }).signal;
  expect(leads.flatMap((lead) => leadFault(lead, samplingRate) ?? [])).toEqual([]);
});

test("a lead is flat if most of it is, whatever its level or its last bit does", () => {
  expect(faultOf(samples.map(() => 0))).toBe("Lead II is flat.");
  expect(faultOf(samples.map((_, i) => 3 + 0.005 * (i % 2)))).toBe("Lead II is flat.");
  expect(faultOf(samples.slice().fill(0, 2 * RATE))).toBe("Lead II is flat.");
  expect(faultOf(samples.slice().fill(0, 7 * RATE))).toBeUndefined();
});

test("a lead is invalid if most of it is", () => {
  expect(faultOf(samples.slice().fill(Number.NaN, 4 * RATE))).toBe("Lead II has mostly invalid samples.");
  expect(faultOf(samples.slice().fill(Number.NaN, 7 * RATE))).toBeUndefined();
});

test("clipped R waves are saturation, whether or not the file gives the recorder's range", () => {
  const clipped = samples.map((value) => Math.min(value, 0.6));
  expect(faultOf(clipped)).toBe("Lead II is saturated.");
  expect(faultOf(clipped, { lowest: -0.6, highest: 0.6 })).toBe("Lead II is saturated.");
});

test("pacing spikes that touch the recorder's limit are not saturation", () => {
  const spiked = samples.map((value, i) => (i % RATE === 0 ? 5 : value));
  expect(faultOf(spiked, { lowest: -5, highest: 5 })).toBeUndefined();
});

test.each(Object.keys(NOISES))("%s noise alone is too noisy, but no fault of the recording", (kind) => {
  const noise = NOISES[kind](10 * RATE, 1);
  expect(faultOf(noise)).toBe("Lead II is too noisy: no beat stands out.");
  expect(recordingFault({ name: "II", samples: noise }, RATE)).toBeUndefined();
});

test("a derived lead shares the fault of a lead that it comes from", () => {
  const leads = [
    { name: "I", samples: samples.map(() => 0) },
    { name: "II", samples },
  ];
  expect(leadFault(findLead({ samplingRate: RATE, leads }, "aVL"), RATE)).toBe(
    "Lead I is flat. Lead aVL is derived from it.",
  );
});
