import { describe, expect, test } from "vitest";
import { lowPass } from "../../../../src/compute/ecg/filters/zero-phase.js";
import { cafwSignal, tqSignal } from "../../../../src/compute/ecg/recurrence/atrial-signal.js";
import { fWaveAmplitude } from "../../../../src/compute/ecg/recurrence/f-waves.js";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import { delineate } from "../../../../src/compute/ecg/waves/delineate.js";
import { leadWaves, magnitude } from "../../../../src/compute/ecg/waves/lead-waves.js";
import { measuredBeat } from "../../../../src/compute/ecg/waves/measured-beat.js";
import { sine } from "../waveforms.js";

const RATE = 500;
const noise = (deviation, seed = 7) => simulateEcg({ seed, voltageScale: 0, noise: deviation }).signal.leads[0].samples;

/** Three leads of a simulated ECG, in which `replacement` takes the place of V1 from `second` on. */
function ecg(settings = {}, replacement = undefined, second = 0) {
  const { signal, truth } = simulateEcg({ noise: 0.004, ...settings });
  signal.leads = signal.leads.filter(({ name }) => ["I", "II", "V1"].includes(name));
  if (replacement) signal.leads[2].samples.set(replacement.subarray(second * RATE), second * RATE);
  return { signal, beats: truth.beats, peaks: truth.beats.map(({ r }) => r) };
}

function sInV1({ signal, peaks }, beat = undefined) {
  const waves = leadWaves(measuredBeat(signal, peaks, beat), "V1", 150);
  return waves.missingBecause ?? magnitude(waves, "S");
}

describe("amplitudes", () => {
  test("a lead that comes off late is measured on its earlier beats alone", () => {
    const record = ecg({}, noise(0.004), 6);
    expect(sInV1(record)).toBeCloseTo(0.9, 1);
    expect(sInV1(record, 2)).toBeCloseTo(0.9, 1);
    expect(sInV1(record, 10)).toMatch(/V1 is detached.* in this beat/);
  });

  test.each([
    ["off for 56%", noise(0.004), 4.4],
    ["off for 90%", noise(0.004), 1],
    ["slow noise", lowPass(noise(2), RATE, 4), 0],
    ["mains", sine(50, RATE, 10).map((value) => 0.3 * value), 0],
  ])("a lead that is %s gives the reason", (_, replacement, second) => {
    expect(sInV1(ecg({}, replacement, second))).toMatch(/^Lead V1 is (detached|too noisy)/);
  });

  test("a low voltage, and a lead with coarse f-waves, are measured", () => {
    expect(sInV1(ecg({ waves: { V1: { r: 0.04, s: 0.06 } } }))).toBeCloseTo(0.06, 1.7);
    expect(sInV1(ecg({ rhythm: "AF", fWaveAmplitude: 0.4, seconds: 20 }))).toBeCloseTo(0.9, 0.5);
  });
});

describe("atrial signals", () => {
  test("a lead that comes off is lost", () => {
    const { signal, beats } = ecg({ rhythm: "AF" }, noise(0.004), 6);
    for (const { missingBecause } of [tqSignal(signal, "V1", beats, 50), cafwSignal(signal, 50)]) {
      expect(missingBecause).toMatch(/V1 is detached, flat or invalid for 4\d%/);
    }
  });

  test("pacing spikes are no f-waves", () => {
    const { signal, beats } = ecg({ rhythm: "AF", heartRate: 60 });
    const microvolts = () => fWaveAmplitude(tqSignal(signal, "V1", beats, 50), 3).value;
    const unpaced = microvolts();
    for (const { samples } of signal.leads) for (const { qrsOnset } of beats) samples[qrsOnset - 80] += 3;
    expect(microvolts() / unpaced).toBeCloseTo(1, 1);
  });
});

describe("a mark where there is no complex", () => {
  test.each([100, 240, 500, 720, 780])("%d ms after a beat is not measured", (milliseconds) => {
    const { signal, peaks } = ecg();
    peaks.splice(4, 0, peaks[3] + (milliseconds * RATE) / 1000);
    expect(measuredBeat(signal, peaks, 5).missingBecause).toBe("Beat 5 has no clear QRS complex.");
  });

  test("in noise has no boundaries", () => {
    const { signal, peaks } = ecg();
    for (const [k, { samples }] of signal.leads.entries()) samples.set(noise(0.1, k + 2).subarray(3000), 3000);
    const inNoise = delineate(signal, peaks).filter(({ r }) => r > 3200);
    expect(new Set(inNoise.flatMap(({ qrsOnset, tEnd }) => [qrsOnset, tEnd]))).toEqual(new Set([null]));
  });
});
