import type { Lead } from "../signal.js";
import { beatsMissedBy, type Survey } from "../waves/survey.js";
import { WAVE_RATE } from "../waves/time-base.js";
import { type Span, spansOf } from "./spans.js";

const STUCK_SECONDS = 1;

/**
 * Where the lead, or one that it is derived from, is invalid or stuck at one value, and the intervals on either side
 * of each beat that it misses among those `found`. All of that would recur.
 */
export function lostSpans(lead: Lead, samplingRate: number, found?: Survey): Span[] {
  const lost = new Uint8Array(lead.samples.length);
  for (const { samples } of lead.derivedFrom ?? [lead]) {
    for (let from = 0, to = 1; from < samples.length; from = to++) {
      while (to < samples.length && samples[to] === samples[from]) to++;
      if (Number.isNaN(samples[from]) || to - from >= STUCK_SECONDS * samplingRate) lost.fill(1, from, to);
    }
  }
  if (found) {
    const edges = [0, ...found.peaks.map((peak) => Math.round((peak * samplingRate) / WAVE_RATE)), lost.length];
    // Where the samples themselves show the loss, its ends are known.
    const missed = beatsMissedBy(lead, found).map((isMissed, beat) => isMissed && !lost[edges[beat + 1]]);
    for (const [beat, isMissed] of missed.entries()) if (isMissed) lost.fill(1, edges[beat], edges[beat + 2]);
  }
  return spansOf(lost);
}
