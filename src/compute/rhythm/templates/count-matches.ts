import { allRows } from "../../column.js";
import { sum } from "../../numeric/moments.js";
import { countByBitsets } from "./count-by-bitsets.js";
import { countByGrid } from "./count-by-grid.js";
import type { RankedIntervals } from "./ranked-intervals.js";
import { type SortedTemplates, sortTemplates } from "./sorted-templates.js";

/**
 * For each template of `length` intervals, how many of the templates match it, itself included, in no stated order.
 * The matches are the points in a box around the template, so they are counted without being visited.
 */
export function countMatches(ranked: RankedIntervals, starts: Int32Array, length: number): Int32Array {
  if (length === 0) return new Int32Array(starts.length).fill(starts.length);
  return countInWindows(ranked, sortTemplates(ranked, starts, length));
}

/** How many pairs of different templates match. Each template looks only at those before it, which halves the work. */
export function countMatchingPairs(ranked: RankedIntervals, starts: Int32Array, length: number): number {
  if (length === 0) return (starts.length * (starts.length - 1)) / 2;
  const templates = { ...sortTemplates(ranked, starts, length), windowTo: allRows(starts.length) };
  return sum(countInWindows(ranked, templates));
}

function countInWindows(ranked: RankedIntervals, templates: SortedTemplates): Int32Array {
  const { coordinates, windowFrom, windowTo } = templates;
  if (coordinates.length === 1) return windowTo.map((to, template) => to - windowFrom[template]);
  if (coordinates.length === 2) return countByTree(ranked, templates);
  if (coordinates.length === 3) return countByGrid(ranked, templates);
  return countByBitsets(ranked, templates);
}

/** Slides the window along the first interval, and keeps its second intervals in a Fenwick tree: O(n log n). */
function countByTree({ matchFrom, matchTo }: RankedIntervals, templates: SortedTemplates): Int32Array {
  const { windowFrom, windowTo } = templates;
  const second = templates.coordinates[1];
  const tree = new Int32Array(matchFrom.length + 1);
  const matches = new Int32Array(second.length);
  for (let template = 0, entered = 0, left = 0; template < second.length; template++) {
    for (; entered < windowTo[template]; entered++) {
      for (let node = second[entered] + 1; node < tree.length; node += node & -node) tree[node]++;
    }
    for (; left < windowFrom[template]; left++) {
      for (let node = second[left] + 1; node < tree.length; node += node & -node) tree[node]--;
    }
    let count = 0;
    for (let node = matchTo[second[template]]; node > 0; node &= node - 1) count += tree[node];
    for (let node = matchFrom[second[template]]; node > 0; node &= node - 1) count -= tree[node];
    matches[template] = count;
  }
  return matches;
}
