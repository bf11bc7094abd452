import { describe, expect, test } from "vitest";
import { bridgeInvalid } from "../../../../src/compute/ecg/filters/bridge-invalid.js";
import { detrend } from "../../../../src/compute/ecg/filters/detrend.js";
import { resample } from "../../../../src/compute/ecg/filters/resample.js";
import { bandPass, highPass, lowPass, notch } from "../../../../src/compute/ecg/filters/zero-phase.js";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";
import reference from "../../../reference/ecg-filters.json" with { type: "json" };
import { greatestError, sine } from "../waveforms.js";

const filters = { highPass, lowPass, notch };

describe("zero-phase filters", () => {
  test.each(reference.cases)("$name $args agrees with SciPy, ends included", ({ name, args, expected }) => {
    const samples = Float64Array.from(reference.samples);
    // The filters settle to a thousandth.
    const range = Math.max(...samples) - Math.min(...samples);
    expect(greatestError(filters[name](samples, ...args), expected)).toBeLessThan(1e-3 * range);
    expect([...samples]).toEqual(reference.samples);
  });

  test.each([100, 360, 2000])("have Butterworth's squared gain and no delay at %d Hz", (rate) => {
    for (const hertz of [5, 20, 30]) {
      const wave = sine(hertz, rate, 3);
      const ratio = (Math.tan((Math.PI * hertz) / rate) / Math.tan((Math.PI * 20) / rate)) ** 8;
      const times = (gain) => wave.map((value) => gain * value);
      expect(greatestError(lowPass(wave, rate, 20), times(1 / (1 + ratio)), rate)).toBeLessThan(1e-9);
      expect(greatestError(highPass(wave, rate, 20), times(ratio / (1 + ratio)), rate)).toBeLessThan(1e-9);
    }
  });

  test.each([50, 60])("the notch takes out %d Hz and leaves 6 Hz", (mains) => {
    const [wanted, hum] = [sine(6, 500, 6), sine(mains, 500, 6)];
    const mixed = wanted.map((value, i) => value + hum[i]);
    expect(greatestError(notch(mixed, 500, mains), wanted, 1000)).toBeLessThan(1e-3);
  });

  test.each([100, 2000])("at %d Hz, an offset and a drift leave no trace after a 0.05 Hz high-pass of 10 s", (rate) => {
    const { samples } = simulateEcg({ samplingRate: rate }).signal.leads[1];
    const drifting = samples.map((value, i) => value + 300 + (0.2 * i) / rate);
    const filtered = highPass(drifting, rate, 0.05);
    expect(greatestError(filtered, highPass(samples, rate, 0.05))).toBeLessThan(1e-6);
    const level = filtered[0] - samples[0];
    const restored = filtered.map((value) => value - level);
    expect(greatestError(restored, samples)).toBeLessThan(0.015);
  });

  test("a record that ends on an R peak keeps its baseline", () => {
    const { signal, truth } = simulateEcg();
    const { samples } = signal.leads[1];
    const cut = highPass(samples.subarray(0, truth.beats[6].r + 1), 500, 0.5);
    expect(greatestError(cut, highPass(samples, 500, 0.5))).toBeLessThan(0.06);
  });

  test("a frequency that the samples cannot hold is not filtered", () => {
    const wave = sine(30, 100, 2);
    expect(bandPass(wave, 100, 0.5, 150)).toEqual(highPass(wave, 100, 0.5));
    expect(bandPass(wave, 100, 0, 50)).toEqual(wave);
    expect(notch(wave, 100, 50)).toEqual(wave);
  });

  test.each([0, 1, 2, 5])("%d equal samples keep or lose their level", (length) => {
    const level = new Float64Array(length).fill(3);
    expect(lowPass(level, 500, 40)).toHaveLength(length);
    expect(greatestError(lowPass(level, 500, 125), 3)).toBeLessThan(1e-12);
    expect(greatestError(highPass(level, 500, 0.5), 0)).toBeLessThan(1e-12);
  });
});

describe("resample", () => {
  test.each([128, 250, 257, 360, 500, 2000])(
    "from %d to 100 Hz keeps 7 Hz in place, and folds nothing onto it",
    (rate) => {
      const resampled = resample(sine(7, rate, 3), rate, 100);
      expect(resampled).toHaveLength(300);
      expect(greatestError(resampled, sine(7, 100, 3), 50)).toBeLessThan(1e-3);
      expect(greatestError(resample(sine(60, rate, 3), rate, 100), 0, 100)).toBeLessThan(2e-3);
    },
  );

  test("upwards, it keeps the samples and follows the wave between them", () => {
    const wave = sine(7, 100, 2);
    const resampled = resample(wave, 100, 500);
    expect(resampled.filter((_, i) => i % 5 === 0)).toEqual(wave);
    expect(greatestError(resampled, sine(7, 500, 2), 10)).toBeLessThan(2e-3);
  });
});

test("invalid samples are bridged by a line, and at the ends by the nearest value", () => {
  expect([...bridgeInvalid(Float64Array.of(NaN, 1, NaN, NaN, 4, NaN))]).toEqual([1, 1, 2, 3, 4, 4]);
  expect([...bridgeInvalid(Float64Array.of(NaN, NaN))]).toEqual([0, 0]);
});

test("detrending by hand: the line through 1, 5, 3 is 2, 3, 4", () => {
  expect([...detrend(Float64Array.of(1, 5, 3))]).toEqual([-1, 2, -1]);
});
