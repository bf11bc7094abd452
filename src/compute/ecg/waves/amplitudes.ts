import { type Measured, measured, missing } from "../../measured.js";
import { resample } from "../filters/resample.js";
import { bandPass } from "../filters/zero-phase.js";
import { leadFault } from "../lead-quality.js";
import { findLead } from "../leads.js";
import type { Lead } from "../signal.js";
import { NO_T_END } from "./durations.js";
import type { LeadBeat, MeasuredBeat, Missing } from "./measured-beat.js";
import { CENTRE } from "./median-beat.js";
import { bridgeSpikes } from "./pacing-spikes.js";
import { type Peaks, qrsPeaks, tPeaks, type Wave } from "./peaks.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

export interface LeadWaves extends LeadBeat {
  peaks: Peaks;
}

const LOWER_EDGE = 0.05;

/** The beat in one lead, after a band-pass up to `upperEdge` Hz, with its waves named. */
export function leadWaves(beat: MeasuredBeat, name: string, upperEdge: number): LeadWaves | Missing {
  const { signal, spikes } = beat.survey;
  const { samplingRate } = signal;
  const { onset, offset, tEnd } = beat.marks;
  const lead = findLead(signal, name);
  if (!lead) return { missingBecause: `The recording has no lead ${name}.` };
  const fault = leadFault(lead, samplingRate);
  if (fault) return { missingBecause: fault };
  const readable = beat.members.filter(({ at }) => {
    const place = (mark: number): number => Math.max(0, Math.round(((at - CENTRE + mark) * samplingRate) / WAVE_RATE));
    return isReadable(lead, place(onset - toSamples(20)), place(tEnd ?? offset));
  });
  if (readable.length < beat.members.length / 2) {
    const where = beat.members.length > 1 ? "most beats" : "this beat";
    return { missingBecause: `Lead ${lead.name} is flat, saturated or invalid in ${where}.` };
  }
  const samples = resample(bridgeSpikes(lead.samples, spikes), samplingRate, WAVE_RATE);
  const cut = beat.cut(bandPass(samples, WAVE_RATE, LOWER_EDGE, upperEdge), readable);
  const peaks = { ...qrsPeaks(cut.levels, beat.marks), ...(tEnd === null ? {} : tPeaks(cut.levels, offset, tEnd)) };
  return { ...cut, peaks };
}

/** A magnitude in mV; 0 for a wave that is absent. */
export function amplitude(beat: MeasuredBeat, waves: LeadWaves | Missing, wave: Wave): Measured {
  if ("missingBecause" in waves) return missing(waves.missingBecause);
  if (wave.startsWith("T") && beat.marks.tEnd === null) return missing(NO_T_END);
  const position = waves.peaks[wave];
  return measured(position === undefined ? 0 : waves.amplitudeAt(position));
}

/** A lead that is sound on the whole may still fail in some beats. */
function isReadable({ samples, range, derivedFrom }: Lead, from: number, to: number): boolean {
  if (derivedFrom) return derivedFrom.every((source) => isReadable(source, from, to));
  const lowest = Math.min(...samples.subarray(from, to));
  const highest = Math.max(...samples.subarray(from, to));
  return highest > lowest && (!range || (lowest > range.lowest && highest < range.highest));
}
