import { type Measured, measured, missing } from "../measured.js";
import { mean } from "../numeric/moments.js";
import { type Selection, tooFew } from "./selection.js";
import { spread } from "./spread.js";
import { countMatches, countMatchingPairs } from "./templates/count-matches.js";
import { type RankedIntervals, rankIntervals } from "./templates/ranked-intervals.js";
import { windowStarts } from "./windows.js";

export type ToleranceScale = "SD" | "MEAN" | "MS";

export interface TemplateOptions {
  /** The length of a template; 0 or more. */
  m: number;
  r: number;
  relativeTo: ToleranceScale;
}

/** From m = 3 on, time grows with the square of the length. This is about five days. */
export const MOST_INTERVALS_FOR_LONG_TEMPLATES = 500_000;

/**
 * Richman and Moorman's sample entropy, −ln(A/B). Of the templates that have a next interval, B pairs match, and A
 * pairs still do when it is added.
 */
export function sampleEntropy(selection: Selection, options: TemplateOptions): Measured {
  const { m } = options;
  const starts = windowStarts(selection, m + 1);
  if (starts.length < 2) return tooFew(selection, `2 templates of ${m + 1} successive intervals`);
  if (isTooLong(selection, m)) return TOO_LONG;
  const ranked = rankWithTolerance(selection, options);
  const pairs = countMatchingPairs(ranked, starts, m);
  if (pairs === 0) return noMatch(m);
  const extendedPairs = countMatchingPairs(ranked, starts, m + 1);
  if (extendedPairs === 0) return noMatch(m + 1);
  return measured(Math.log(pairs / extendedPairs));
}

/** Pincus's approximate entropy, Φ(m) − Φ(m + 1): Φ is the mean log share of templates that match a template. */
export function approximateEntropy(selection: Selection, options: TemplateOptions): Measured {
  const { m } = options;
  const extendedStarts = windowStarts(selection, m + 1);
  if (extendedStarts.length < 2) return tooFew(selection, `2 templates of ${m + 1} successive intervals`);
  if (isTooLong(selection, m)) return TOO_LONG;
  const ranked = rankWithTolerance(selection, options);
  const phi = m === 0 ? 0 : meanLogShare(countMatches(ranked, windowStarts(selection, m), m));
  return measured(phi - meanLogShare(countMatches(ranked, extendedStarts, m + 1)));
}

const TOO_LONG = missing(
  `With m above 2, at most ${MOST_INTERVALS_FOR_LONG_TEMPLATES.toLocaleString("en")} intervals are compared. ` +
    "Choose a part with from and to.",
);

function isTooLong({ intervals }: Selection, m: number): boolean {
  return m > 2 && intervals.length > MOST_INTERVALS_FOR_LONG_TEMPLATES;
}

function noMatch(length: number): Measured {
  return missing(`No two templates of length ${length} match. A larger r or a smaller m may give a value.`);
}

function rankWithTolerance({ intervals }: Selection, { r, relativeTo }: TemplateOptions): RankedIntervals {
  if (relativeTo === "MS") return rankIntervals(intervals, r);
  return rankIntervals(intervals, r * (relativeTo === "SD" ? spread(intervals) : mean(intervals)));
}

function meanLogShare(matches: Int32Array): number {
  let total = 0;
  for (let i = 0; i < matches.length; i++) total += Math.log(matches[i] / matches.length);
  return total / matches.length;
}
