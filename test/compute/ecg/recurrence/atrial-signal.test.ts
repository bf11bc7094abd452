import { describe, expect, test } from "vitest";
import { cafwSignal, recordedSignal, tqSignal } from "../../../../src/compute/ecg/recurrence/atrial-signal.js";
import { dominantFrequency, fWaveAmplitude, fWaveGrain } from "../../../../src/compute/ecg/recurrence/f-waves.js";
import { lastPrincipalComponent } from "../../../../src/compute/ecg/recurrence/principal-component.js";
import { countLines, quantifyLines } from "../../../../src/compute/ecg/recurrence/quantify.js";
import { tqIntervals } from "../../../../src/compute/ecg/recurrence/tq-intervals.js";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import { greatestError, sine } from "../waveforms.js";

function af(settings = {}, damage = () => {}) {
  const { signal, truth } = simulateEcg({ rhythm: "AF", seconds: 20, samplingRate: 250, heartRate: 60, ...settings });
  damage(Object.fromEntries(signal.leads.map(({ name, samples }) => [name, samples])));
  return { signal, tq: tqSignal(signal, "V1", truth.beats, 50) };
}

test("TQ intervals lie strictly between the marks of neighbouring beats", () => {
  const beat = (r, marks) => ({ r, qrsOnset: r - 20, qrsOffset: r + 20, tEnd: r + 150, ...marks });
  const beats = [
    beat(100),
    beat(503),
    beat(900, { tEnd: null }),
    beat(1300),
    beat(1450),
    beat(3000),
    beat(3400, { qrsOnset: null }),
  ];
  expect(tqIntervals(beats, 500, 100)).toEqual([
    { from: 51, to: 97 },
    { from: 131, to: 176 },
  ]);
});

test("the last principal component of three turned, uncorrelated waves is the smallest", () => {
  const [a, b, c] = [2, 3, 7].map((hertz) => sine(hertz, 100, 1));
  const turn = [
    [1, 2, 2],
    [2, 1, -2],
    [2, -2, 1],
  ];
  const leads = turn.map(([p, q, r]) => a.map((_, i) => 4 + (5 * p * a[i] + 2 * q * b[i] + r * c[i]) / 3));
  for (const order of [leads, leads.toReversed()]) {
    expect(greatestError(lastPrincipalComponent(order).map(Math.abs), c.map(Math.abs))).toBeLessThan(1e-12);
  }
});

describe("on simulated AF", () => {
  test.each([
    [100, 0.06, 4.5],
    [360, 0.15, 6.2],
    [1000, 0.3, 9],
  ])("at %d Hz, f-waves of %d mV and %d Hz are found under wander and mains", (samplingRate, mV, hertz) => {
    const mains = samplingRate > 100 ? 0.2 : 0;
    const { signal, tq } = af({
      samplingRate,
      fWaveAmplitude: mV,
      fWaveFrequency: hertz,
      organisation: 1,
      wander: 0.5,
      mains,
    });
    expect(Math.abs(fWaveAmplitude(tq, 8).value / (1000 * mV) - 1)).toBeLessThan(0.15);
    expect(dominantFrequency(tq).value).toBeCloseTo(hertz, 1);
    expect(dominantFrequency(cafwSignal(signal, 50)).value).toBeCloseTo(hertz, 1);
  });

  test("organised f-waves are more deterministic", () => {
    const [low, high] = [0, 1].map((organisation) => {
      const [counts] = countLines(af({ organisation, fWaveAmplitude: 0.2 }).tq, 11, [0.25]);
      return quantifyLines(counts, 15).determinism.value;
    });
    expect(high).toBeGreaterThan(low + 20);
  });

  test("too few long TQ intervals give the reason", () => {
    const { tq } = af({ heartRate: 120 });
    expect(fWaveAmplitude(tq, 8).missingBecause).toMatch(
      /^It needs 8 TQ intervals of at least 1\/3.5 s, and there are \d/,
    );
    expect(dominantFrequency(tq).missingBecause).toMatch(/needs 2 s of atrial signal/);
  });

  test("a missing, flat, partly flat or noisy lead gives the reason", () => {
    const { signal } = af();
    expect(cafwSignal({ ...signal, leads: signal.leads.slice(0, 2) }, 50).missingBecause).toBe(
      "The recording has no lead V1. It has I, II.",
    );
    expect(tqSignal(signal, "V1", [], 50).missingBecause).toMatch(/TQ intervals .* under 1 s/);
    expect(af({}, ({ V1 }) => V1.fill(0.3)).tq.missingBecause).toMatch(/V1 is flat/);
    expect(af({}, ({ V1 }) => V1.fill(0, 0, 1000)).tq.missingBecause).toMatch(
      /V1 is detached, flat or invalid for 20%/,
    );
    expect(af({ voltageScale: 0, noise: 0.3 }).tq.missingBecause).toMatch(/V1 is too noisy/);
    expect(cafwSignal(af({}, ({ V1, I }) => V1.set(I)).signal, 50).missingBecause).toMatch(/no third component/);
  });

  test("a few invalid samples are masked, except as recorded", () => {
    const { signal, tq } = af({}, ({ V1 }) => V1.fill(Number.NaN, 1000, 1200));
    expect(tq.samples.every(Number.isFinite)).toBe(true);
    expect(tq.unmasked.filter(({ from, to }) => from < 480 && to > 400)).toEqual([]);
    expect(cafwSignal(signal, 50).unmasked).toEqual([
      { from: 0, to: 400 },
      { from: 480, to: 2000 },
    ]);
    expect(recordedSignal(signal, "V1").missingBecause).toBe("Lead V1 has invalid samples in this stretch.");
  });

  test("an atrial signal with no beats is taken as recorded", () => {
    const { signal } = af({ voltageScale: 0, noise: 0.005 });
    const atrial = recordedSignal(signal, "v1");
    expect(greatestError(signal.leads[6].samples, atrial.samples)).toBe(0);
    expect(dominantFrequency(atrial).value).toBeCloseTo(6, 0);
  });
});

test("both of Small's limits are medium", () => {
  expect([99.9, 100, 200, 200.1].map(fWaveGrain)).toEqual(["fine", "medium", "medium", "coarse"]);
});
