import { highPass, lowPass } from "../filters/zero-phase.js";
import { median } from "./median.js";
import type { Member } from "./shapes.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

/** What one lead shows at one beat, in the band of the QRS complex. */
export interface Presence {
  /** The peak, in mV. */
  size: number;
  /** The peak over the median of the second around it. In noise alone this is about 3. */
  contrast: number;
}

/** In Hz: above T waves and most of an f-wave, and below the mains. */
const LOWER_EDGE = 8;
const UPPER_EDGE = 28;
const NEAR = toSamples(70);
const AROUND = toSamples(500);
const STRIDE = toSamples(14);
/** Noise seldom has this contrast in one beat. */
const CLEAR = 6;
/** Nor this one in most of a run of beats. */
const LOCKED = 3.5;
const NEIGHBOURS = 4;
/** Breathing does not shrink a complex to this share of its peers. */
const FAINT = 0.2;
/** A P or a T wave is under this share of the usual complex, over all leads. */
const LEAST_SHARE = 0.15;
/** Two marks that are closer than this share one complex, and cut it short. */
const REFRACTORY = toSamples(170);

export function presenceAt(trace: Float64Array, peaks: number[]): Presence[] {
  const band = lowPass(highPass(trace, WAVE_RATE, LOWER_EDGE, 2), WAVE_RATE, UPPER_EDGE);
  return peaks.map((peak) => {
    const magnitudes = (reach: number, stride: number): number[] => {
      const found = [];
      const last = Math.min(band.length - 1, peak + reach);
      for (let i = Math.max(0, peak - reach); i <= last; i += stride) found.push(Math.abs(band[i]));
      return found;
    };
    const size = Math.max(0, ...magnitudes(NEAR, 1));
    return { size, contrast: size / median(magnitudes(AROUND, STRIDE)) || 0 };
  });
}

/**
 * For each beat, whether the lead misses it, as when an electrode is off: the complex is far smaller than the lead's
 * clear ones of that shape (else of any shape), or nothing in the lead is locked to the beats around it.
 */
export function missedBeats(lead: Presence[], shapes: Member[][]): boolean[] {
  const usualSize = (beats: Presence[]): number =>
    median(beats.filter(({ contrast }) => contrast > CLEAR).map(({ size }) => size));
  const ofAnyShape = usualSize(lead);
  const missed = lead.map(() => false);
  for (const members of shapes) {
    const usual = usualSize(members.map(({ beat }) => lead[beat])) || ofAnyShape;
    for (const { beat } of members) {
      const first = Math.max(0, Math.min(beat - NEIGHBOURS, lead.length - 2 * NEIGHBOURS - 1));
      const run = lead.slice(first, first + 2 * NEIGHBOURS + 1);
      missed[beat] = lead[beat].size < FAINT * usual || median(run.map(({ contrast }) => contrast)) < LOCKED;
    }
  }
  return missed;
}

/** Whether these beats are complexes at all, and not marks on another wave or on noise. */
export function areComplexes(leads: Presence[][], peaks: number[], members: Member[]): boolean {
  const isCrowded = ({ beat }: Member): boolean =>
    peaks[beat] - peaks[beat - 1] < REFRACTORY || peaks[beat + 1] - peaks[beat] < REFRACTORY;
  if (members.every(isCrowded)) return false;
  const own = leads.map((lead) => members.map(({ beat }) => lead[beat]));
  const sizeOf = (some: Presence[][]): number =>
    some.reduce((total, lead) => total + median(lead.map(({ size }) => size)), 0);
  const least = members.length > NEIGHBOURS ? LOCKED : CLEAR;
  const clear = own.filter((lead) => median(lead.map(({ contrast }) => contrast)) > least);
  return clear.length >= leads.length / 4 && sizeOf(own) >= LEAST_SHARE * sizeOf(leads);
}
