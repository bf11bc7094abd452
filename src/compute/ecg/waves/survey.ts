import { leadFault } from "../lead-quality.js";
import type { EcgSignal, Lead } from "../signal.js";
import { bridgeSpikes, findSpikes, type Spike } from "./pacing-spikes.js";
import { missedBeats, presenceAt } from "./presence.js";
import { markShape, type ShapeMarks, type Traces, timingTrace } from "./shape-marks.js";
import { groupByShape, type Member } from "./shapes.js";
import { WAVE_RATE } from "./time-base.js";

/** A stretch's usable leads, ready to delineate, and its beats by shape, the commonest first. */
export interface Survey extends Traces {
  spikes: Spike[];
  names: string[];
  shapes: Member[][];
}

/** Shapes with this share of the commonest one's beats are as common, as in bigeminy. */
const AS_COMMON = 0.75;
const FEWEST_MEMBERS = 3;

export function survey(signal: EcgSignal, rPeaks: ArrayLike<number>): Survey {
  const { samplingRate } = signal;
  const leads = signal.leads.filter((lead) => !leadFault(lead, samplingRate));
  const recorded = leads.map(({ samples }) => samples);
  const spikes = findSpikes(recorded, samplingRate);
  const traces = recorded.map((samples) => timingTrace(bridgeSpikes(samples, spikes), samplingRate));
  const peaks = Array.from(rPeaks, (r) => Math.round((r * WAVE_RATE) / samplingRate));
  const shapes = traces.length > 0 ? groupByShape(traces, peaks) : [];
  const presence = traces.map((trace) => presenceAt(trace, peaks));
  return { signal, spikes, names: leads.map(({ name }) => name), recorded, traces, presence, peaks, shapes };
}

/** For each beat, whether the lead, or one that it is derived from, shows no complex there. */
export function beatsMissedBy(lead: Lead, { recorded, presence, peaks, shapes }: Survey): boolean[] {
  const sources = (lead.derivedFrom ?? [lead]).map(({ samples }) => recorded.indexOf(samples));
  if (sources.includes(-1)) return peaks.map(() => true);
  const missed = sources.map((k) => missedBeats(presence[k], shapes));
  return peaks.map((_, beat) => missed.some((source) => source[beat]));
}

/** The narrowest of the commonest shapes. Undefined if no shape recurs. */
export function dominantShape(found: Survey): { members: Member[]; marks: ShapeMarks } | undefined {
  const { peaks, shapes } = found;
  const fewest = Math.max(AS_COMMON * shapes[0].length, Math.min(FEWEST_MEMBERS, peaks.length / 2));
  const marked = shapes.flatMap((members) => {
    const marks = members.length >= fewest ? markShape(found, members) : undefined;
    return marks ? [{ members, marks }] : [];
  });
  return marked.sort((a, b) => a.marks.offset - a.marks.onset - (b.marks.offset - b.marks.onset)).at(0);
}
