import type { Candidate } from "./candidates.js";
import { FRAME_RATE, frames } from "./trace.js";
import { nearestMarks, runningQuantile } from "./windows.js";

export const REFRACTORY = frames(0.2);
/** The most that an odd interval can cost: a clear beat scores about 9, so the rhythm decides only doubtful ones. */
const MOST_SURPRISE = 2.5;
/** Any longer interval costs the most. */
const PAUSE = frames(3);

/**
 * The sequence of candidates whose scores, less the costs of its intervals, are greatest, by dynamic programming.
 * What interval to expect, and how firmly, is learnt from the nearest of the `guesses`: in AF, hardly at all.
 */
export function chooseBeats(candidates: Candidate[], guesses: number[]): Candidate[] {
  const logIntervals = Float64Array.from(guesses.slice(1), (beat, k) => Math.log(beat - guesses[k]));
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((probability) => runningQuantile(logIntervals, 8, probability));
  const positions = candidates.map(({ frame }) => frame);
  const nearest = nearestMarks(guesses.slice(1), positions);
  // For each candidate, the best sequence that ends on it.
  const totals = new Float64Array(candidates.length);
  const previous = new Int32Array(candidates.length);
  let recent = 0;
  let bestOld = -1;
  const retireBefore = (frame: number): void => {
    for (; positions[recent] < frame; recent++) if (totals[recent] > (totals[bestOld] ?? 0)) bestOld = recent;
  };
  candidates.forEach((candidate, i) => {
    retireBefore(candidate.frame - PAUSE);
    previous[i] = bestOld;
    let best = candidate.frame < PAUSE ? 0 : (totals[bestOld] ?? 0) - MOST_SURPRISE;
    const k = nearest[i];
    const spread = 0.12 + 0.75 * (upper[k] - lower[k]);
    for (let j = recent; candidate.frame - positions[j] >= REFRACTORY; j++) {
      const deviation = (Math.log(candidate.frame - positions[j]) - median[k]) / spread || 0;
      const surprise = Math.min(MOST_SURPRISE, Math.log1p(deviation ** 2));
      const total = totals[j] - surprise - closenessCost(candidates[j], candidate);
      if (total <= best) continue;
      best = total;
      previous[i] = j;
    }
    totals[i] = best + candidate.score;
  });
  retireBefore(Number.POSITIVE_INFINITY);
  const chosen: Candidate[] = [];
  for (let i = bestOld; i >= 0; i = previous[i]) chosen.push(candidates[i]);
  return chosen.reverse();
}

/** Of two deflections close together, one far blunter than the other is likely its P wave or its T wave. */
function closenessCost(first: Candidate, second: Candidate): number {
  const seconds = (second.frame - first.frame) / FRAME_RATE;
  const logRatio = Math.log(first.sharpness / second.sharpness);
  const latestWave = logRatio > 0 ? 0.47 : 0.35;
  const inReach = Math.min(1, Math.max(0, (latestWave - seconds) / 0.12));
  const asWave = 6 * inReach * Math.max(0, Math.abs(logRatio) - 0.85);
  const asTooFast = 40 * Math.max(0, 0.3 - seconds);
  return asWave + asTooFast;
}
