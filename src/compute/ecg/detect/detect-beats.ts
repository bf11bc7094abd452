import type { EcgSignal } from "../signal.js";
import { type Detection, detectInBlock, joinBlocks, planBlocks } from "./blocks.js";

/** The sample of each beat's R peak, in ascending order. */
export function detectBeats(signal: EcgSignal): Int32Array {
  return detectInRecord(signal).beats;
}

/** The beats of a signal held in memory, and the stretches where none could be sought. */
export function detectInRecord({ leads, samplingRate }: EcgSignal): Detection {
  const detections = planBlocks(leads[0]?.samples.length ?? 0, samplingRate).map((block) => {
    const excerpts = leads.map((lead) => ({ ...lead, samples: lead.samples.subarray(block.from, block.to) }));
    return detectInBlock({ leads: excerpts, samplingRate }, block);
  });
  return joinBlocks(detections, samplingRate);
}
