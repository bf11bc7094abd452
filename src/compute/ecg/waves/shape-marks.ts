import { resample } from "../filters/resample.js";
import { bandPass } from "../filters/zero-phase.js";
import type { EcgSignal } from "../signal.js";
import { median } from "./median.js";
import { CENTRE, medianBeat } from "./median-beat.js";
import { areComplexes, type Presence } from "./presence.js";
import { type Bounds, fuseBounds, qrsBounds } from "./qrs-bounds.js";
import type { Member } from "./shapes.js";
import { stimulusOf } from "./stimulus.js";
import { tEnd } from "./t-end.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

/** A stretch's usable leads. */
export interface Traces {
  signal: EcgSignal;
  /** As recorded. */
  recorded: Float64Array[];
  /** With pacing spikes bridged, as `timingTrace` gives them. */
  traces: Float64Array[];
  /** At the rate of the traces. */
  peaks: number[];
  /** By trace, then by beat. */
  presence: Presence[][];
}

/** Positions in the median beat of some members. */
export interface ShapeMarks extends Bounds {
  /** Where the isoelectric level ends: at the onset, or before a pacing stimulus. */
  levelEnd: number;
  tEnd: number | null;
  /** In the order of the traces. */
  byLead: (Bounds | undefined)[];
}

/** A lead has no say in the T end below this share of the clearest lead's clarity, as V1 often has in AF. */
const CLARITY = 0.3;
/** A long stimulus and its tail are no part of the complex. */
const STIMULUS = toSamples(20);
const STRIDE = toSamples(40);
const T_SPAN = toSamples(320);

/** A lead as it is delineated. The gentle filter does not ring, which would widen a complex. */
export function timingTrace(samples: Float64Array, samplingRate: number): Float64Array {
  return bandPass(resample(samples, samplingRate, WAVE_RATE), WAVE_RATE, 0.5, 70, 2);
}

/** Delineates the members' median beat, in which noise and f-waves have cancelled. Undefined if it has no complex. */
export function markShape(
  { signal, recorded, traces, peaks, presence }: Traces,
  members: Member[],
): ShapeMarks | undefined {
  if (!areComplexes(presence, peaks, members)) return undefined;
  const beats = traces.map((trace) => medianBeat(trace, members));
  const seen = qrsBounds(beats);
  const fused = fuseBounds(seen);
  if (!fused) return undefined;
  const bounds = { onset: Math.round(fused.onset), offset: Math.round(fused.offset) };
  const earliest = (stimulusOf(recorded, signal.samplingRate, members, bounds) ?? -Infinity) + STIMULUS;
  const byLead = seen.map((lead) => lead && { ...lead, onset: Math.max(lead.onset, earliest) });
  const clarities = beats.map((beat, k) => (byLead[k] ? tWaveClarity(traces[k], members, beat, bounds.offset) : 0));
  const clear = beats.filter((_, k) => byLead[k] && clarities[k] >= CLARITY * Math.max(...clarities));
  const end = tEnd(clear, bounds, Math.round(median(members.map(({ room }) => room))));
  return { levelEnd: bounds.onset, onset: Math.max(bounds.onset, earliest), offset: bounds.offset, byLead, tEnd: end };
}

/** The change in the median beat's T wave, over the change that its members do not share. */
function tWaveClarity(trace: Float64Array, members: Member[], beat: Float64Array, offset: number): number {
  let shared = 0;
  let scatter = 0;
  for (const { at, room } of members) {
    for (let i = offset + STRIDE; i + STRIDE <= Math.min(offset + T_SPAN, CENTRE + room); i += STRIDE / 2) {
      const change = beat[i + STRIDE] - beat[i];
      shared += Math.abs(change);
      scatter += Math.abs(trace[at - CENTRE + i + STRIDE] - trace[at - CENTRE + i] - change);
    }
  }
  return scatter > 0 ? shared / scatter : 1;
}
