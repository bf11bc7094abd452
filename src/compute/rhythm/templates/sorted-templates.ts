import type { RankedIntervals } from "./ranked-intervals.js";

/** Templates in order of their first interval, so that those whose first intervals match are neighbours. */
export interface SortedTemplates {
  /** `coordinates[k][t]` is the rank of interval k of template t. */
  coordinates: Int32Array[];
  /** Those from `windowFrom[t]` up to `windowTo[t]` match t in the first interval. Neither bound ever falls. */
  windowFrom: Int32Array;
  windowTo: Int32Array;
}

export function sortTemplates(ranked: RankedIntervals, starts: Int32Array, length: number): SortedTemplates {
  const { ranks, matchFrom, matchTo } = ranked;
  const firstRanks = gather(ranks, starts);
  const below = countsBelow(firstRanks, matchFrom.length);
  const sortedStarts = groupByKey(starts, firstRanks, below);
  const coordinates = Array.from({ length }, (_, offset) => gather(ranks.subarray(offset), sortedStarts));
  return {
    coordinates,
    windowFrom: gather(gather(below, matchFrom), coordinates[0]),
    windowTo: gather(gather(below, matchTo), coordinates[0]),
  };
}

/** Entry k, for k from 0 to `keyCount`, is how many keys are less than k. */
export function countsBelow(keys: Int32Array, keyCount: number): Int32Array {
  const below = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) below[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) below[key + 1] += below[key];
  return below;
}

/** A stable counting sort of the values; `below` is `countsBelow` of their keys. */
export function groupByKey(values: Int32Array, keys: Int32Array, below: Int32Array): Int32Array {
  const next = below.slice();
  const grouped = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) grouped[next[keys[i]]++] = values[i];
  return grouped;
}

export function gather(values: Int32Array, positions: Int32Array): Int32Array {
  const gathered = new Int32Array(positions.length);
  for (let i = 0; i < positions.length; i++) gathered[i] = values[positions[i]];
  return gathered;
}
