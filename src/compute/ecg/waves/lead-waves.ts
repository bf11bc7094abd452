import { resample } from "../filters/resample.js";
import { bandPass } from "../filters/zero-phase.js";
import { leadFault } from "../lead-quality.js";
import { findLead } from "../leads.js";
import type { LeadBeat, MeasuredBeat, Missing } from "./measured-beat.js";
import { bridgeSpikes } from "./pacing-spikes.js";
import { type Peaks, qrsPeaks, tPeaks, type Wave } from "./peaks.js";
import { isNoisy, readableMembers } from "./readable.js";
import { WAVE_RATE } from "./time-base.js";

export interface LeadWaves extends LeadBeat {
  peaks: Peaks;
}

const LOWER_EDGE = 0.05;

/** The beat in one lead, after a band-pass up to `upperEdge` Hz, with its waves named. */
export function leadWaves(beat: MeasuredBeat, name: string, upperEdge: number): LeadWaves | Missing {
  const { signal, spikes } = beat.survey;
  const { samplingRate } = signal;
  const { offset, tEnd } = beat.marks;
  const lead = findLead(signal, name);
  if (!lead) return { missingBecause: `The recording has no lead ${name}.` };
  const fault = leadFault(lead, samplingRate);
  if (fault) return { missingBecause: fault };
  const readable = readableMembers(beat, lead);
  if (readable.length < beat.members.length / 2) {
    const where = beat.members.length > 1 ? "most beats" : "this beat";
    return { missingBecause: `Lead ${lead.name} is detached, flat, saturated, invalid or disturbed in ${where}.` };
  }
  const samples = resample(bridgeSpikes(lead.samples, spikes), samplingRate, WAVE_RATE);
  const cut = beat.cut(bandPass(samples, WAVE_RATE, LOWER_EDGE, upperEdge), readable);
  if (isNoisy(cut.levels, offset)) return { missingBecause: `Lead ${lead.name} is too noisy to measure its waves.` };
  const peaks = { ...qrsPeaks(cut.levels, beat.marks), ...(tEnd === null ? {} : tPeaks(cut.levels, offset, tEnd)) };
  return { ...cut, peaks };
}

/** In mV; 0 for a wave that is absent. */
export function magnitude({ peaks, amplitudeAt }: LeadWaves, wave: Wave): number {
  const position = peaks[wave];
  return position === undefined ? 0 : amplitudeAt(position);
}
