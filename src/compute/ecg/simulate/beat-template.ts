import { type Durations, P_ONSET, type Waveform } from "./beat-shape.js";

const SPIKE_MILLIVOLTS = 2;
const SPIKE_SECONDS = 0.002;

/** One beat in each independent lead. The marks count samples from the QRS onset. */
export interface BeatTemplate {
  leads: Float64Array[];
  start: number;
  /** Where the leads together are furthest from the baseline. */
  r: number;
  qrsOffset: number;
  tEnd: number;
}

export function beatTemplate(
  waveforms: Waveform[],
  durations: Durations,
  samplingRate: number,
  paced: boolean,
): BeatTemplate {
  const inSamples = (ms: number): number => Math.round((ms * samplingRate) / 1000);
  const start = -inSamples(P_ONSET);
  const qrsOffset = inSamples(durations.qrsDuration);
  const tEnd = inSamples(durations.qtInterval);
  const leads = waveforms.map((wave) =>
    Float64Array.from({ length: tEnd + 1 - start }, (_, i) => wave((1000 * (i + start)) / samplingRate)),
  );
  const energy = Array.from({ length: qrsOffset }, (_, i) => Math.hypot(...leads.map((lead) => lead[i - start])));
  const spike = paced ? Math.ceil(SPIKE_SECONDS * samplingRate) : 0;
  for (const lead of leads) lead.fill(SPIKE_MILLIVOLTS, -start - spike, -start);
  return { leads, start, r: energy.indexOf(Math.max(...energy)), qrsOffset, tEnd };
}
