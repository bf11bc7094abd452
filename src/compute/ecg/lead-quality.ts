import { quantileOfSorted } from "../numeric/quantile.js";
import { frames, traceOf } from "./detect/trace.js";
import type { Lead } from "./signal.js";

/** Long enough to hold a beat. A lead has a fault if most of its windows do. */
const WINDOW_SECONDS = 2.5;
const FLAT_MILLIVOLTS = 0.02;
/** A window's peak over its lower quartile. In noise alone this is about 2.5, and in a clean lead above 20. */
const LEAST_CONTRAST = 3.5;
/** Shorter than a clipped wave is a pacing spike, and longer is a baseline. */
const SHORTEST_CLIP_SECONDS = 0.012;
const LONGEST_CLIP_SECONDS = 0.2;

/** Why a lead's beats cannot be measured, as a whole sentence, or undefined if they can. */
export function leadFault(lead: Lead, samplingRate: number): string | undefined {
  const fault = recordingFault(lead, samplingRate);
  if (fault) return fault;
  const { size, sharpness } = traceOf(validSamples(lead), samplingRate);
  // The filters ring at the ends.
  const edge = Math.min(frames(0.2), size.length >> 3);
  const isNoise = (curve: Float64Array): boolean =>
    mostly(windowsOf(curve.subarray(edge, curve.length - edge), frames(WINDOW_SECONDS)), lacksPeak);
  return isNoise(size) && isNoise(sharpness) ? `Lead ${lead.name} is too noisy: no beat stands out.` : undefined;
}

/** The same without the test for noise, for a signal that need hold no beats, such as one that is already atrial. */
export function recordingFault(lead: Lead, samplingRate: number): string | undefined {
  for (const source of lead.derivedFrom ?? []) {
    const fault = recordingFault(source, samplingRate);
    if (fault) return `${fault} Lead ${lead.name} is derived from it.`;
  }
  const valid = validSamples(lead);
  if (valid.length <= lead.samples.length / 2) return `Lead ${lead.name} has mostly invalid samples.`;
  const windows = windowsOf(valid, WINDOW_SECONDS * samplingRate);
  const extremes = extremesOf(valid);
  const isSaturated = (window: Float64Array): boolean =>
    secondsAtLimit(window, lead, samplingRate) > SHORTEST_CLIP_SECONDS || isClipped(window, extremes, samplingRate);
  if (mostly(windows, isSaturated)) return `Lead ${lead.name} is saturated.`;
  const isFlat = mostly(windows.map(extremesOf), ([lowest, highest]) => highest - lowest < FLAT_MILLIVOLTS);
  return isFlat ? `Lead ${lead.name} is flat.` : undefined;
}

function validSamples({ samples }: Lead): Float64Array {
  return samples.some(Number.isNaN) ? samples.filter((value) => !Number.isNaN(value)) : samples;
}

function secondsAtLimit(window: Float64Array, { range }: Lead, samplingRate: number): number {
  if (!range) return 0;
  let count = 0;
  for (const value of window) if (value <= range.lowest || value >= range.highest) count++;
  return count / samplingRate;
}

/** Whether a steep wave is cut off level at one of the lead's extremes. A rounded top is reached gently. */
function isClipped(window: Float64Array, [lowest, highest]: [number, number], samplingRate: number): boolean {
  const shortest = Math.max(2, Math.round(SHORTEST_CLIP_SECONDS * samplingRate));
  const isFar = (from: number, value: number): boolean => Math.abs(from - value) > (highest - lowest) / 10;
  for (let start = shortest; start < window.length; start++) {
    const value = window[start];
    if (value !== lowest && value !== highest) continue;
    let end = start;
    while (window[end + 1] === value) end++;
    const isLevel = end - start >= shortest && end - start <= LONGEST_CLIP_SECONDS * samplingRate;
    if (isLevel && isFar(window[start - shortest], value) && isFar(window[end + shortest], value)) return true;
    start = end;
  }
  return false;
}

function lacksPeak(envelope: Float64Array): boolean {
  const sorted = envelope.toSorted();
  return sorted[sorted.length - 1] <= LEAST_CONTRAST * quantileOfSorted(sorted, 0.25);
}

function windowsOf(values: Float64Array, size: number): Float64Array[] {
  const count = Math.max(1, Math.floor(values.length / size));
  const edge = (k: number): number => Math.round((k * values.length) / count);
  return Array.from({ length: count }, (_, k) => values.subarray(edge(k), edge(k + 1)));
}

function extremesOf(values: Float64Array): [number, number] {
  let lowest = Number.POSITIVE_INFINITY;
  let highest = Number.NEGATIVE_INFINITY;
  for (const value of values) {
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return [lowest, highest];
}

function mostly<T>(windows: T[], isFaulty: (window: T) => boolean): boolean {
  return windows.filter(isFaulty).length > windows.length / 2;
}
