import { resample } from "../filters/resample.js";
import { bandPass } from "../filters/zero-phase.js";
import { median } from "./median.js";
import { medianBeat } from "./median-beat.js";
import { type Bounds, fuseBounds, qrsBounds } from "./qrs-bounds.js";
import type { Member } from "./shapes.js";
import { tEnd } from "./t-end.js";
import { WAVE_RATE } from "./time-base.js";

/** Positions in the median beat of some members. */
export interface ShapeMarks extends Bounds {
  tEnd: number | null;
  /** In the order of the traces. */
  byLead: (Bounds | undefined)[];
}

/** A lead as it is delineated. The gentle filter does not ring, which would widen a complex. */
export function timingTrace(samples: Float64Array, samplingRate: number): Float64Array {
  return bandPass(resample(samples, samplingRate, WAVE_RATE), WAVE_RATE, 0.5, 70, 2);
}

/** Delineates the members' median beat, in which noise and f-waves have cancelled. Undefined if it has no complex. */
export function markShape(traces: Float64Array[], members: Member[]): ShapeMarks | undefined {
  const beats = traces.map((trace) => medianBeat(trace, members));
  const byLead = qrsBounds(beats);
  const fused = fuseBounds(byLead);
  if (!fused) return undefined;
  const bounds = { onset: Math.round(fused.onset), offset: Math.round(fused.offset) };
  const clear = beats.filter((_, k) => byLead[k]);
  return { ...bounds, byLead, tEnd: tEnd(clear, bounds, Math.round(median(members.map(({ room }) => room)))) };
}
