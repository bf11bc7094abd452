import { type Background, backgroundAt } from "./background.js";
import { bestMatch, learnShapes, type Match } from "./shapes.js";
import { FRAME_RATE, frames } from "./trace.js";
import { fuse, type WeighedLead } from "./weigh-leads.js";
import { highestNear, peaksOf, runningQuantile } from "./windows.js";

/** On a quiet baseline, the size at which a deflection is as likely a beat as not. The usual beat's is 1. */
const SMALLEST_BEAT = 0.16;
/** Anything blunter may well be a P or T wave. */
const BLUNTEST_BEAT = 0.2;
/** No shape or rhythm could make up for less. */
const HOPELESS_SCORE = -4.5;
/** The highest peaks of noise alone stand about 3 SDs above it. */
export const CLEAR_SALIENCE = 4.3;
/** Unrelated deflections correlate this well by chance, so a lower likeness says no more against a new shape. */
export const CHANCE_LIKENESS = 0.7;

/** A peak of the fused size. */
interface Peak {
  frame: number;
  size: number;
  sharpness: number;
  /** SDs above the background. */
  salience: number;
  /** Its height over the threshold there. */
  contrast: number;
}

export interface Candidate extends Peak {
  match: Match | undefined;
  /** Roughly the log odds that it is a beat, its neighbours aside. */
  score: number;
}

/** `between` marks the frames outside the beats found so far. */
export function findCandidates(leads: WeighedLead[], between: Uint8Array): Candidate[] {
  const peaks = measurePeaks(leads, between).filter(({ salience, size }) => salience > 1 || size > 0.5);
  const clearBeats = peaks.flatMap(({ frame, salience }) =>
    !between[frame] && salience > CLEAR_SALIENCE ? frame : [],
  );
  const shapes = learnShapes(leads, clearBeats);
  return peaks.flatMap((peak) => {
    const byHeight = 4 * Math.log(peak.contrast) + 3 * Math.log(Math.min(1, peak.sharpness / BLUNTEST_BEAT));
    if (byHeight < HOPELESS_SCORE) return [];
    const match = bestMatch(leads, shapes, peak.frame);
    const byShape = 8 * (Math.max(CHANCE_LIKENESS, match?.likeness ?? 0) - 0.75);
    return { ...peak, match, score: byHeight + byShape };
  });
}

/** A peak may stand out by size, as through muscle noise, or by sharpness, as among flutter waves or tall T waves. */
function measurePeaks(leads: WeighedLead[], between: Uint8Array): Peak[] {
  const sizes = fuse(leads, "size");
  const sharpnesses = fuse(leads, "sharpness");
  smoothExcess(leads, between).forEach((excess, i) => {
    sizes[i] = Math.max(sizes[i], excess);
    sharpnesses[i] = Math.max(sharpnesses[i], excess);
  });
  return peaksOf(sizes, frames(0.065), SMALLEST_BEAT / 2).map((frame) => {
    const size = sizes[frame];
    const sharpness = highestNear(sharpnesses, frame, frames(0.04));
    const bySize = standing(size, backgroundAt(sizes, between, frame));
    const bySharpness = standing(Math.min(size, sharpness), backgroundAt(sharpnesses, between, frame));
    const salience = Math.max(bySize.salience, bySharpness.salience);
    return { frame, size, sharpness, salience, contrast: Math.max(bySize.contrast, bySharpness.contrast) };
  });
}

/** A wide ventricular beat may be as smooth as a T wave. It shows by dwarfing the T waves of most seconds around it. */
function smoothExcess(leads: WeighedLead[], between: Uint8Array): Float64Array {
  const bulks = fuse(leads, "bulk");
  const secondOf = (frame: number): number => Math.floor(frame / FRAME_RATE);
  const tallest = new Float64Array(secondOf(bulks.length - 1) + 1);
  for (let i = 0; i < bulks.length; i++) tallest[secondOf(i)] = Math.max(tallest[secondOf(i)], between[i] * bulks[i]);
  const usualWave = runningQuantile(tallest, 4, 0.3);
  return bulks.map((bulk, i) => bulk - 1.5 * usualWave[secondOf(i)] - 0.05);
}

function standing(height: number, { level, spread }: Background): { salience: number; contrast: number } {
  return {
    salience: (height - level) / (spread + 0.01),
    contrast: height / Math.hypot(SMALLEST_BEAT, level + 2 * spread),
  };
}
