import type { Stretch } from "./blocks.js";
import { type Candidate, CLEAR_SALIENCE } from "./candidates.js";
import { cellOf, FRAME_RATE, frames } from "./trace.js";
import { fuse, type WeighedLead } from "./weigh-leads.js";

/** The evidence it takes to change between "an ECG" and "noise". One beat gives at most half of it. */
const SWITCH_COST = 6;
/** Filters ring at the ends of a record, so a peak there proves nothing. */
const EDGE = frames(0.1);
const LONGEST_PLAIN_INTERVAL = frames(2.5);
/** A longer silence is more likely a loose electrode than asystole. */
const LONGEST_PAUSE = frames(10);
/** Of the usual beat's size. Above this, a long interval may hide beats. */
const QUIET = 0.2;

/** Noise has peaks too. Drops those of any stretch in which they neither stand out nor repeat, by Viterbi's algorithm. */
export function trustedBeats(beats: Candidate[], length: number): Candidate[] {
  // By how much the best reading that ends in "an ECG" is ahead of the best that ends in "noise".
  let margin = 0;
  const margins = beats.map(({ frame, salience, match }, k) => {
    const seconds = ((beats[k + 1]?.frame ?? 2 * length - frame) - (beats[k - 1]?.frame ?? -frame)) / 2 / FRAME_RATE;
    const repetition = 20 * Math.max(0, (match?.likeness ?? 0) - 0.8);
    const evidence = Math.min(SWITCH_COST / 2, salience - CLEAR_SALIENCE + repetition);
    const isInside = frame >= EDGE && frame < length - EDGE;
    // A beat must also answer for the time around it: two clicks in ten seconds are no ECG.
    margin =
      Math.max(-SWITCH_COST, Math.min(SWITCH_COST, margin)) + (isInside ? evidence : 0) - Math.min(2.5, seconds / 2);
    return margin;
  });
  const isTrusted: boolean[] = new Array(beats.length);
  for (let k = beats.length - 1; k >= 0; k--) {
    isTrusted[k] = k === beats.length - 1 || Math.abs(margins[k]) > SWITCH_COST ? margins[k] > 0 : isTrusted[k + 1];
  }
  return beats.filter((_, k) => isTrusted[k]);
}

/** The intervals, in frames, in which no lead recorded for a time, and the long ones that are not quiet pauses. */
export function unusableIntervals(leads: WeighedLead[], beats: number[]): Stretch[] {
  const sizes = fuse(leads, "size");
  if (beats.length === 0) return [{ from: 0, to: sizes.length }];
  const isDead = (cell: number): boolean => leads.every(({ live }) => !live[cell]);
  const isUnusable = ({ from, to }: Stretch): boolean => {
    let level = 0;
    for (let i = Math.ceil(from); i < to; i++) {
      if (isDead(cellOf(i))) return true;
      // No lead has weight where all are flat.
      level += (sizes[i] || 1) / (to - from);
    }
    return to - from > (level > QUIET ? LONGEST_PLAIN_INTERVAL : LONGEST_PAUSE);
  };
  return [0, ...beats].map((from, k) => ({ from, to: beats[k] ?? sizes.length })).filter(isUnusable);
}
