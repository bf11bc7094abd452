import type { Beat } from "../signal.js";
import type { Span } from "./spans.js";

/** Beats further apart than this may have lost signal or undetected beats between them. */
const LONGEST_PAUSE_SECONDS = 3;

/**
 * The samples, at `toRate`, that lie strictly between one beat's T end and the next one's QRS onset. The record's
 * ends are left out, as is an interval that lacks either mark: nothing shows that the ventricles are at rest there.
 */
export function tqIntervals(beats: Beat[], fromRate: number, toRate: number): Span[] {
  return beats.slice(1).flatMap(({ r, qrsOnset }, k) => {
    const { r: previous, tEnd } = beats[k];
    if (tEnd === null || qrsOnset === null || r - previous > LONGEST_PAUSE_SECONDS * fromRate) return [];
    const from = Math.floor((tEnd * toRate) / fromRate) + 1;
    const to = Math.ceil((qrsOnset * toRate) / fromRate);
    return from < to ? [{ from, to }] : [];
  });
}
