import type { RankedIntervals } from "./ranked-intervals.js";
import { countsBelow, groupByKey, type SortedTemplates } from "./sorted-templates.js";

/** Small enough for a block's bit sets to stay in the processor's cache. */
const BLOCK_WORDS = 32;
const BLOCK_SIZE = 32 * BLOCK_WORDS;

/**
 * Matches of templates of any length, 32 comparisons at a time. Within a block of templates, those that match in one
 * interval are the difference of two prepared bit sets, and those that match in all are the intersection of these.
 * Only blocks within a template's window are looked at.
 */
export function countByBitsets({ matchFrom, matchTo }: RankedIntervals, templates: SortedTemplates): Int32Array {
  const { windowFrom, windowTo } = templates;
  const later = templates.coordinates.slice(1);
  const matches = new Int32Array(windowFrom.length);
  const candidates = new Int32Array(BLOCK_WORDS);
  for (let start = 0; start < matches.length; start += BLOCK_SIZE) {
    const end = Math.min(start + BLOCK_SIZE, matches.length);
    const block = later.map((ranks) => lowestSets(ranks.subarray(start, end), matchFrom.length));
    // Matching is symmetric, so the templates whose windows reach the block are those in the block's windows.
    for (let template = windowFrom[start]; template < windowTo[end - 1]; template++) {
      setRange(candidates, windowFrom[template] - start, windowTo[template] - start);
      let anyLeft = true;
      for (let k = 0; anyLeft && k < later.length; k++) {
        const rank = later[k][template];
        anyLeft = intersect(candidates, block[k], matchFrom[rank], matchTo[rank]);
      }
      if (anyLeft) matches[template] += countBits(candidates);
    }
  }
  return matches;
}

interface LowestSets {
  /** By rank: how many of the block's templates are below it. */
  below: Int32Array;
  /** Set k, of BLOCK_WORDS words, holds the k templates of lowest rank. */
  sets: Int32Array;
}

function lowestSets(ranks: Int32Array, rankCount: number): LowestSets {
  const below = countsBelow(ranks, rankCount);
  const members = ranks.map((_, member) => member);
  const sets = new Int32Array((ranks.length + 1) * BLOCK_WORDS);
  groupByKey(members, ranks, below).forEach((member, k) => {
    const next = (k + 1) * BLOCK_WORDS;
    sets.copyWithin(next, next - BLOCK_WORDS, next);
    sets[next + (member >> 5)] |= 1 << (member & 31);
  });
  return { below, sets };
}

function setRange(set: Int32Array, from: number, to: number): void {
  for (let word = 0; word < BLOCK_WORDS; word++) set[word] = lowBits(to - 32 * word) & ~lowBits(from - 32 * word);
}

function lowBits(count: number): number {
  if (count <= 0) return 0;
  return count >= 32 ? -1 : ~(-1 << count);
}

/** Keeps the candidates with ranks from `from` up to `to`, and tells whether there are any. */
function intersect(candidates: Int32Array, { below, sets }: LowestSets, from: number, to: number): boolean {
  const lower = below[from] * BLOCK_WORDS;
  const upper = below[to] * BLOCK_WORDS;
  let any = 0;
  for (let word = 0; word < BLOCK_WORDS; word++) {
    const kept = candidates[word] & (sets[upper + word] ^ sets[lower + word]);
    candidates[word] = kept;
    any |= kept;
  }
  return any !== 0;
}

/** Adds neighbouring bits, then pairs, then nibbles; the multiplication sums the four bytes. */
function countBits(set: Int32Array): number {
  let count = 0;
  for (let word = 0; word < BLOCK_WORDS; word++) {
    const pairs = (set[word] - ((set[word] >>> 1) & 0x55555555)) | 0;
    const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
    count += Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}
