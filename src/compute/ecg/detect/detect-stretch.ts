import type { EcgSignal } from "../signal.js";
import { betweenBeats } from "./background.js";
import type { Detection } from "./blocks.js";
import { type Candidate, CHANCE_LIKENESS, findCandidates } from "./candidates.js";
import { chooseBeats, REFRACTORY } from "./choose-beats.js";
import { peakOf, shapeOf } from "./shapes.js";
import { FRAME_RATE, frames, traceOf } from "./trace.js";
import { trustedBeats, unusableIntervals } from "./usable.js";
import { fuse, type WeighedLead, weighBlind, weighByBeats } from "./weigh-leads.js";
import { peaksOf } from "./windows.js";

/** Each pass learns the leads' quality, the beats' shapes and the rhythm from the beats of the pass before. */
const PASSES = 2;

/** Detection in a few minutes of signal, all at once. docs/ecg-beats.md gives the method. */
export function detectStretch({ leads: recorded, samplingRate }: EcgSignal): Detection {
  const blind = recorded.map(({ samples }) => weighBlind(traceOf(samples, samplingRate)));
  const { length } = blind[0].size;
  let leads = blind;
  let guesses = firstGuesses(blind);
  let chosen: Candidate[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const between = betweenBeats(guesses, length);
    leads = blind.map((lead) => weighByBeats(lead, guesses, between));
    chosen = chooseBeats(findCandidates(leads, between), guesses);
    guesses = chosen.map(({ frame }) => frame);
  }
  const sampleCount = recorded[0].samples.length;
  const sampleAt = (frame: number): number => Math.min(sampleCount, Math.round((frame * samplingRate) / FRAME_RATE));
  const peaks = trustedBeats(chosen, length)
    .map((beat) => rPeakOf(beat, leads))
    .filter((frame) => frame >= 0 && sampleAt(frame) < sampleCount);
  const unusable = unusableIntervals(leads, peaks);
  return {
    beats: Int32Array.from(peaks, sampleAt),
    // An interval's first sample is a beat, unless it opens the signal.
    unusable: unusable.map(({ from, to }) => ({ from: from === 0 ? 0 : sampleAt(from) + 1, to: sampleAt(to) })),
  };
}

function firstGuesses(leads: WeighedLead[]): number[] {
  const sharpnesses = fuse(leads, "sharpness");
  const geometricMean = fuse(leads, "size").map((size, i) => Math.sqrt(size * sharpnesses[i]));
  const isTWave = (peak: number, before: number): boolean =>
    peak - before < frames(0.4) && sharpnesses[peak] < sharpnesses[before] / 2;
  return peaksOf(geometricMean, REFRACTORY, 0.4).filter((peak, k, peaks) => k === 0 || !isTWave(peak, peaks[k - 1]));
}

/** Beats of one shape all get the same point of it, which keeps their intervals exact. */
function rPeakOf({ frame, match }: Candidate, leads: WeighedLead[]): number {
  if (match && match.likeness > CHANCE_LIKENESS) return match.frame + peakOf(match.shape);
  return frame + peakOf(shapeOf(leads, frame));
}
