import { type Measured, measured, missing } from "../../measured.js";
import { fft } from "../../numeric/fft.js";
import { quantileOfSorted } from "../../numeric/quantile.js";
import { detrend } from "../filters/detrend.js";
import type { AtrialSignal } from "./atrial-signal.js";
import { totalLength } from "./spans.js";

/** The band of atrial fibrillation, in Hz. */
const LOWEST = 3.5;
const HIGHEST = 12;
const WINDOW_SECONDS = 4;
const FINEST_STEP_HERTZ = 0.05;

export const F_WAVE_GRAINS = ["fine", "medium", "coarse"];

/** In µV: the median peak-to-trough range of the detrended TQ intervals that can hold a whole f-wave. */
export function fWaveAmplitude({ samples, samplingRate, unmasked }: AtrialSignal, minIntervals: number): Measured {
  const ranges = unmasked
    .filter(({ from, to }) => to - from >= samplingRate / LOWEST)
    .map(({ from, to }) => {
      const wave = detrend(samples.subarray(from, to)).sort();
      return 1000 * (wave[wave.length - 1] - wave[0]);
    });
  if (ranges.length >= minIntervals) return measured(quantileOfSorted(Float64Array.from(ranges).sort(), 0.5));
  return missing(`It needs ${minIntervals} TQ intervals of at least 1/${LOWEST} s, and there are ${ranges.length}.`);
}

/** Small's (2012) classes of 1 and 2 mm on paper. */
export function fWaveGrain(microvolts: number): string {
  if (microvolts < 100) return "fine";
  return microvolts > 200 ? "coarse" : "medium";
}

/** In Hz: the highest peak in the band. Each unmasked span is detrended, and masked samples count as 0. */
export function dominantFrequency({ samples, samplingRate, unmasked }: AtrialSignal): Measured {
  // Detrending would take the slow waves out of a shorter span, and leave a peak too high.
  const spans = unmasked.filter(({ from, to }) => to - from >= samplingRate / LOWEST);
  if (totalLength(spans) < 2 * samplingRate) {
    return missing(`A spectrum needs 2 s of atrial signal, in spans of at least 1/${LOWEST} s.`);
  }
  const atrial = new Float64Array(samples.length);
  for (const { from, to } of spans) atrial.set(detrend(samples.subarray(from, to)), from);
  const power = welchPower(atrial, samplingRate);
  const step = samplingRate / power.length;
  let peak: number | undefined;
  for (let k = Math.ceil(LOWEST / step); k * step <= HIGHEST; k++) {
    const isPeak = power[k] > power[k - 1] && power[k] >= power[k + 1];
    if (isPeak && (peak === undefined || power[k] > power[peak])) peak = k;
  }
  return peak === undefined
    ? missing(`The spectrum has no peak from ${LOWEST} to ${HIGHEST} Hz.`)
    : measured(peak * step);
}

/** Welch's sum over Hann windows that overlap by at least half and reach both ends. Not scaled. */
function welchPower(samples: Float64Array, samplingRate: number): Float64Array {
  const width = Math.min(samples.length, Math.round(WINDOW_SECONDS * samplingRate));
  const hops = Math.ceil((2 * (samples.length - width)) / width);
  const size = 2 ** Math.ceil(Math.log2(samplingRate / FINEST_STEP_HERTZ));
  const power = new Float64Array(size);
  for (let hop = 0; hop <= hops; hop++) {
    const start = Math.round((hop * (samples.length - width)) / Math.max(1, hops));
    const real = new Float64Array(size);
    const imaginary = new Float64Array(size);
    for (let i = 0; i < width; i++) real[i] = samples[start + i] * Math.sin((Math.PI * i) / width) ** 2;
    fft({ real, imaginary });
    for (let k = 0; k < size; k++) power[k] += real[k] ** 2 + imaginary[k] ** 2;
  }
  return power;
}
