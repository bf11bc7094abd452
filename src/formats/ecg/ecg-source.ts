import type { EcgSignal, Lead } from "../../compute/ecg/signal.js";
import { faultyFile } from "../file-refusal.js";

/** What every ECG reader gives. The samples come block by block, so that a Holter is never in memory whole. */
export interface EcgSource {
  samplingRate: number;
  leads: SourceLead[];
  /** Each block has every lead's next samples in mV, NaN where invalid. It can be gone through once. */
  blocks: Iterable<Float64Array[]>;
  /** All that is kept of what the file says about the patient. */
  sex?: "MALE" | "FEMALE";
  /** Complete once the blocks have been read. */
  notices: string[];
}

export interface SourceLead extends Omit<Lead, "samples"> {
  /** The scales on which its samples may be whole numbers. They make storage compact, and never alter a value. */
  scales: Scale[];
}

/** mV = (steps − baseline) / gain. */
export interface Scale {
  gain: number;
  baseline: number;
}

const SLOWEST_RATE = 100;
/** 2,000 Hz, or the power of two next to it. */
const FASTEST_RATE = 2048;
const MOST_LEADS = 64;
/** Positions are 32-bit, in storage and in GraphQL. */
const MOST_SAMPLES = 2 ** 31 - 1;
const LONGEST_DAYS = 31;

/** Refuses what the methods cannot work on. */
export function checkEcgShape(samplingRate: number, leadCount: number, sampleCount: number): void {
  if (!(samplingRate >= SLOWEST_RATE && samplingRate <= FASTEST_RATE)) {
    throw faultyFile(`The sampling rate is ${samplingRate} Hz. An ECG needs ${SLOWEST_RATE} to ${FASTEST_RATE} Hz.`);
  }
  if (leadCount > MOST_LEADS) throw faultyFile(`The file has ${leadCount} leads. An ECG may have ${MOST_LEADS}.`);
  if (sampleCount === 0) throw faultyFile("The file holds no samples.");
  if (sampleCount > Math.min(MOST_SAMPLES, LONGEST_DAYS * 86_400 * samplingRate)) {
    throw faultyFile(`The recording has ${sampleCount} samples a lead: over ${LONGEST_DAYS} days, or over 2³¹.`);
  }
}

/** Brings a slower lead to the fastest one's length by holding each sample, which invents no value. */
export function held(samples: Float64Array, length: number): Float64Array {
  if (samples.length === length) return samples;
  return Float64Array.from({ length }, (_, i) => samples[Math.floor((i * samples.length) / length)]);
}

export const HELD_NOTICE = "The leads have different sampling rates. A slower lead's samples were each repeated.";

/** All of a recording that is short enough to hold. */
export function wholeSignal({ samplingRate, leads, blocks }: EcgSource): EcgSignal {
  const all = [...blocks];
  const length = all.reduce((total, [first]) => total + first.length, 0);
  return {
    samplingRate,
    leads: leads.map(({ name, range }, lead) => {
      const samples = new Float64Array(length);
      let filled = 0;
      for (const block of all) {
        samples.set(block[lead], filled);
        filled += block[lead].length;
      }
      return { name, range, samples };
    }),
  };
}
