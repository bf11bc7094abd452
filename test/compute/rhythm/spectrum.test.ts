import fc from "fast-check";
import { expect, test } from "vitest";
import { selectIntervals } from "../../../src/compute/rhythm/selection.js";
import { hfPower, lfHfRatio, lfPower } from "../../../src/compute/rhythm/spectrum/band-power.js";
import { lombScargle } from "../../../src/compute/rhythm/spectrum/lomb-scargle.js";
import { arbitraryRuns, average, select, total, whiteNoise, withGaps } from "./simulated-series.js";

/** Scargle's definition. */
function plainPeriodogram(seconds, values, frequency) {
  const omega = 2 * Math.PI * frequency;
  const [sines, cosines] = [Math.sin, Math.cos].map((wave) => total(seconds.map((t) => wave(2 * omega * t))));
  const tau = Math.atan2(sines, cosines) / (2 * omega);
  const explained = [Math.cos, Math.sin].map((wave) => {
    const basis = seconds.map((t) => wave(omega * (t - tau)));
    return total(basis.map((b, i) => b * values[i])) ** 2 / total(basis.map((b) => b * b));
  });
  return total(explained) / 2;
}

/** Each interval is the signal's value at its own closing beat. `waves` are [amplitude in ms, Hz]. */
function modulated(meanMs, waves, duration) {
  const signal = (t) => meanMs + total(waves.map(([amplitude, hz]) => amplitude * Math.sin(2 * Math.PI * hz * t)));
  const intervals = [];
  for (let t = 0; t < duration; t += intervals.at(-1) / 1000) {
    let interval = meanMs;
    for (let i = 0; i < 6; i++) interval = signal(t + interval / 1000);
    intervals.push(interval);
  }
  return intervals;
}

const TWO_WAVES = [
  [40, 0.1],
  [20, 0.25],
];

const expectWithin = (share, { value }, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

test("the fast periodogram equals the plain one", () => {
  const property = (runs, count) => {
    const { intervals, seconds } = withGaps(runs);
    fc.pre(intervals.length > 5);
    const values = intervals.map((interval) => interval - average(intervals));
    const frequencies = { first: 0.04, step: 0.36 / count, count };
    lombScargle(seconds, values, frequencies).forEach((power, k) => {
      const expected = plainPeriodogram([...seconds], values, 0.04 + k * frequencies.step);
      expect(Math.abs(power - expected)).toBeLessThanOrEqual(1e-8 * total(values.map((value) => value ** 2)));
    });
  };
  fc.assert(fc.property(arbitraryRuns(), fc.constantFrom(1, 2, 17, 64, 129), property), { seed: 6, numRuns: 50 });
});

test("a sinusoid on even samples, worked by hand", () => {
  // At 0.25 Hz a sinusoid explains the whole sum of squares, 4. At 0.5 Hz the sine vanishes at every sample.
  const seconds = Float64Array.from({ length: 8 }, (_, i) => i);
  const power = lombScargle(seconds, Float64Array.of(1, 0, -1, 0, 1, 0, -1, 0), { first: 0.25, step: 0.25, count: 2 });
  expect([...power]).toEqual([expect.closeTo(2, 9), expect.closeTo(0, 9)]);
});

test.each([
  [600, 300],
  [1000, 300],
  [850, 20_000],
])("sinusoids of amplitude A have power A²/2, at %i ms for %i s", (meanMs, duration) => {
  const selection = select(modulated(meanMs, TWO_WAVES, duration));
  expectWithin(0.03, lfPower(selection), 800);
  expectWithin(0.03, hfPower(selection), 200);
  expectWithin(0.03, lfHfRatio(selection), 4);
});

test("a long gap does not change the power", () => {
  const intervals = Float64Array.from(modulated(800, TWO_WAVES, 1800));
  const labels = "N".repeat(500) + "V".repeat(1000) + "N".repeat(intervals.length - 1499);
  const selection = selectIntervals({ intervals, labels, firstBeatSeconds: 3600 }, { normalOnly: true });
  expectWithin(0.03, lfPower(selection), 800);
  expectWithin(0.03, hfPower(selection), 200);
});

test("white noise spreads its variance evenly up to half the heart rate", () => {
  const selection = select(whiteNoise(20_000, 1).map((noise) => 800 + 30 * noise));
  expectWithin(0.05, lfPower(selection), (900 * 0.11) / 0.625);
  expectWithin(0.05, hfPower(selection), (900 * 0.25) / 0.625);
});

test("at 40 beats a minute a wave's mirror image is not counted", () => {
  expectWithin(0.03, hfPower(select(modulated(1500, [[20, 0.3]], 600))), 200);
});

test("too short, too slow and too long a recording are reasons", () => {
  const short = select(modulated(800, TWO_WAVES, 100));
  expect(lfPower(short).missingBecause).toBe("Too few intervals: this needs at least 120 s of them.");
  expect(lfHfRatio(short)).toEqual(lfPower(short));
  expectWithin(0.1, hfPower(short), 200);
  expect(hfPower(select([30_000, 40_000])).missingBecause).toMatch(/too far apart/);
  expect(hfPower(select([800, 2e9])).missingBecause).toMatch(/at most 15 days/);
});
