import { FenwickGrid } from "./fenwick-grid.js";
import type { RankedIntervals } from "./ranked-intervals.js";
import { countsBelow, gather, groupByKey, type SortedTemplates } from "./sorted-templates.js";

/**
 * Matches of templates of three intervals, in O(n^1.5) at worst. A window slides along the first interval. The plane
 * of the other two is cut into bands of about √n values each way. Cells wholly inside a template's box are summed from
 * a Fenwick grid, and only the bands that its four edges cut are searched. A much-repeated value has a band of its
 * own, which no edge can cut, so ties make the count faster.
 */
export function countByGrid(ranked: RankedIntervals, templates: SortedTemplates): Int32Array {
  const { matchFrom, matchTo } = ranked;
  const { windowFrom, windowTo } = templates;
  const [, second, third] = templates.coordinates;
  const { bandOf, bandStart } = cutIntoBands(ranked);
  const bandCount = bandStart.length - 1;
  const rowOf = gather(bandOf, second);
  const columnOf = gather(bandOf, third);
  const grid = new FenwickGrid(bandCount);
  const rows = new BandQueues(rowOf, bandCount, second, third);
  const columns = new BandQueues(columnOf, bandCount, third, second);

  const matches = new Int32Array(second.length);
  for (let template = 0, entered = 0, left = 0; template < matches.length; template++) {
    for (; entered < windowTo[template]; entered++) {
      grid.add(rowOf[entered], columnOf[entered], 1);
      rows.enter(rowOf[entered]);
      columns.enter(columnOf[entered]);
    }
    for (; left < windowFrom[template]; left++) {
      grid.add(rowOf[left], columnOf[left], -1);
      rows.leave(rowOf[left]);
      columns.leave(columnOf[left]);
    }
    const top = matchFrom[second[template]];
    const bottom = matchTo[second[template]];
    const near = matchFrom[third[template]];
    const far = matchTo[third[template]];
    // Each edge is moved back to the start of its band; the four searches then correct for the moves.
    const topRow = bandOf[top];
    const bottomRow = bandOf[bottom];
    const nearColumn = bandOf[near];
    const farColumn = bandOf[far];
    const movedTop = bandStart[topRow];
    const movedBottom = bandStart[bottomRow];
    let count = grid.sum(topRow, bottomRow, nearColumn, farColumn);
    if (bandStart[farColumn] < far) count += columns.countBelow(farColumn, far, movedTop, movedBottom);
    if (bandStart[nearColumn] < near) count -= columns.countBelow(nearColumn, near, movedTop, movedBottom);
    if (movedBottom < bottom) count += rows.countBelow(bottomRow, bottom, near, far);
    if (movedTop < top) count -= rows.countBelow(topRow, top, near, far);
    matches[template] = count;
  }
  return matches;
}

/** Both tables go one past the end, for the edge of a box that reaches beyond the highest rank. */
function cutIntoBands({ ranks, matchFrom }: RankedIntervals): { bandOf: Int32Array; bandStart: Int32Array } {
  const rankCount = matchFrom.length;
  const below = countsBelow(ranks, rankCount);
  const capacity = Math.sqrt(ranks.length);
  const bandOf = new Int32Array(rankCount + 1);
  const bandStart = [0];
  for (let rank = 1; rank <= rankCount; rank++) {
    const isFull = rank === rankCount || below[rank + 1] - below[bandStart[bandStart.length - 1]] > capacity;
    if (isFull) bandStart.push(rank);
    bandOf[rank] = bandStart.length - 1;
  }
  return { bandOf, bandStart: Int32Array.from(bandStart) };
}

/** The window's templates, band by band. They leave in the order they entered, so each band's are contiguous. */
class BandQueues {
  private readonly across: Int32Array;
  private readonly along: Int32Array;
  private readonly head: Int32Array;
  private readonly tail: Int32Array;

  constructor(bands: Int32Array, bandCount: number, across: Int32Array, along: Int32Array) {
    this.head = countsBelow(bands, bandCount);
    this.tail = this.head.slice();
    this.across = groupByKey(across, bands, this.head);
    this.along = groupByKey(along, bands, this.head);
  }

  enter(band: number): void {
    this.tail[band]++;
  }

  leave(band: number): void {
    this.head[band]++;
  }

  /** The templates of a band that lie below `edge` across it, and from `from` up to `to` along it. */
  countBelow(band: number, edge: number, from: number, to: number): number {
    const { across, along } = this;
    let count = 0;
    for (let i = this.head[band], end = this.tail[band]; i < end; i++) {
      // Sign bits in place of comparisons, whose branches the processor could not predict.
      count += ((across[i] - edge) & ~(along[i] - from) & (along[i] - to)) >>> 31;
    }
    return count;
  }
}
