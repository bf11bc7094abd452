import type { RankedIntervals } from "./ranked-intervals.js";
import { gather, type SortedTemplates } from "./sorted-templates.js";

/** Small enough for a block's bit sets to stay in the processor's cache. */
const BLOCK_WORDS = 32;
const BLOCK_SIZE = 32 * BLOCK_WORDS;

/**
 * Matches of templates of any length, 32 comparisons at a time. Within a block of templates, those that match in one
 * interval are the difference of two prepared bit sets, and those that match in all are the intersection of these.
 * Only blocks within a template's window are looked at.
 */
export function countByBitsets(ranked: RankedIntervals, templates: SortedTemplates): Int32Array {
  const { windowFrom, windowTo } = templates;
  const later = templates.coordinates.slice(1).map((ranks) => new CoordinateSets(ranked, ranks));
  const matches = new Int32Array(windowFrom.length);
  for (let start = 0, first = 0, last = 0; start < matches.length; start += BLOCK_SIZE) {
    const end = Math.min(start + BLOCK_SIZE, matches.length);
    while (first < matches.length && windowTo[first] <= start) first++;
    while (last < matches.length && windowFrom[last] < end) last++;
    for (const coordinate of later) coordinate.prepare(start, end, first, last);
    for (let template = first; template < last; template++) {
      const from = Math.max(windowFrom[template], start) - start;
      const to = Math.min(windowTo[template], end) - start;
      if (from < to) matches[template] += countInBlock(later, template, from, to);
    }
  }
  return matches;
}

const candidates = new Int32Array(BLOCK_WORDS);

/** The matches of a template among the block's members from `from` up to `to`. */
function countInBlock(later: CoordinateSets[], template: number, from: number, to: number): number {
  const firstWord = from >> 5;
  const lastWord = (to - 1) >> 5;
  for (let word = firstWord; word <= lastWord; word++) candidates[word] = -1;
  candidates[firstWord] &= -1 << (from & 31);
  candidates[lastWord] &= -1 >>> (31 - ((to - 1) & 31));
  for (let k = 0; k < later.length; k++) {
    const { sets, lower, upper, size } = later[k];
    if (upper[template] - lower[template] === size) continue;
    const lowerSet = lower[template] * BLOCK_WORDS;
    const upperSet = upper[template] * BLOCK_WORDS;
    let any = 0;
    for (let word = firstWord; word <= lastWord; word++) {
      const kept = candidates[word] & (sets[(upperSet + word) | 0] ^ sets[(lowerSet + word) | 0]);
      candidates[word] = kept;
      any |= kept;
    }
    if (any === 0) return 0;
  }
  let count = 0;
  for (let word = firstWord; word <= lastWord; word++) count += countBits(candidates[word]);
  return count;
}

/** One interval of the templates, prepared for one block at a time. */
class CoordinateSets {
  /** Set k, of BLOCK_WORDS words, holds the block's k members of lowest rank. */
  readonly sets = new Int32Array((BLOCK_SIZE + 1) * BLOCK_WORDS);
  /** By template: the members that match it are in set `upper` but not in set `lower`. */
  readonly lower: Uint16Array;
  readonly upper: Uint16Array;
  size = 0;
  private readonly matchFrom: Int32Array;
  private readonly matchTo: Int32Array;
  private readonly membersBelow: Uint16Array;

  constructor(
    ranked: RankedIntervals,
    private readonly ranks: Int32Array,
  ) {
    this.matchFrom = gather(ranked.matchFrom, ranks);
    this.matchTo = gather(ranked.matchTo, ranks);
    this.membersBelow = new Uint16Array(ranked.matchFrom.length + 1);
    this.lower = new Uint16Array(ranks.length);
    this.upper = new Uint16Array(ranks.length);
  }

  /** The block is the templates from `start` up to `end`; those from `first` up to `last` will be counted in it. */
  prepare(start: number, end: number, first: number, last: number): void {
    const { sets, membersBelow, lower, upper, matchFrom, matchTo } = this;
    this.size = end - start;
    // A rank and a member in one integer, so that the built-in sort of numbers can order them.
    const keys = this.ranks.slice(start, end).map((rank, member) => rank * BLOCK_SIZE + member);
    keys.sort();
    let nextRank = 0;
    for (let k = 0; k < keys.length; k++) {
      const member = keys[k] % BLOCK_SIZE;
      const rank = (keys[k] - member) / BLOCK_SIZE;
      const next = (k + 1) * BLOCK_WORDS;
      sets.copyWithin(next, next - BLOCK_WORDS, next);
      sets[next + (member >> 5)] |= 1 << (member & 31);
      membersBelow.fill(k, nextRank, rank + 1);
      nextRank = rank + 1;
    }
    membersBelow.fill(keys.length, nextRank);
    for (let template = first; template < last; template++) {
      lower[template] = membersBelow[matchFrom[template]];
      upper[template] = membersBelow[matchTo[template]];
    }
  }
}

/** Adds neighbouring bits, then pairs, then nibbles; the multiplication sums the four bytes. */
function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
