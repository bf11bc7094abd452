import type { RiskSets } from "../survival/risk-sets.js";

/**
 * A plan for summing over every risk set by addition alone. The usual running sum takes a start-stop row out again
 * by subtraction, and a row of very high risk then takes the digits of all the others with it.
 *
 * A sweep is a run of consecutive risk sets, its nodes, that ends at a pivot. A row joins a sweep at one node and
 * stays to its end. A row at risk from its stratum's start needs one sweep, backwards in time. Any other is split at
 * the roundest binary number in its range of sets, as in a disjoint sparse table, and joins one sweep from each side.
 * So a row costs O(1), and there are O(sets · log sets) nodes at most.
 */
export interface Sweeps {
  setCount: number;
  /** Each node's risk set. Node 0 is in no sweep: it takes the rows that have nowhere to join. */
  nodeSet: Int32Array;
  /** 1 if the node carries on from the one before, 0 if it begins a sweep. */
  continues: Uint8Array;
  /** Each row's node at its last risk set and, only if some row is split, its node at its first. */
  joins: Int32Array[];
}

export function planSweeps({ count, entry, exit, stratumStarts }: RiskSets): Sweeps {
  const beginsStratum = new Uint8Array(count + 1);
  for (const set of stratumStarts) beginsStratum[set] = 1;

  const pivots = new Int32Array(entry.length).fill(-1);
  const reachAfter = new Int32Array(count);
  const reachBefore = new Int32Array(count);
  for (let row = 0; row < entry.length; row++) {
    const first = entry[row];
    const last = exit[row] - 1;
    if (last < first) continue;
    const pivot = beginsStratum[first] || first === last ? first : last & (-1 << (31 - Math.clz32(first ^ last)));
    pivots[row] = pivot;
    reachAfter[pivot] = Math.max(reachAfter[pivot], exit[row] - pivot);
    reachBefore[pivot] = Math.max(reachBefore[pivot], pivot - first);
  }

  let nodeCount = 1;
  for (let pivot = 0; pivot < count; pivot++) nodeCount += reachAfter[pivot] + reachBefore[pivot];
  const nodeSet = new Int32Array(nodeCount);
  const continues = new Uint8Array(nodeCount).fill(1);
  const backwardEnd = new Int32Array(count);
  let node = 1;
  for (let pivot = 0; pivot < count; pivot++) {
    if (reachAfter[pivot] > 0) continues[node] = 0;
    for (let set = pivot + reachAfter[pivot] - 1; set >= pivot; set--) nodeSet[node++] = set;
    backwardEnd[pivot] = node;
    if (reachBefore[pivot] > 0) continues[node] = 0;
    for (let set = pivot - reachBefore[pivot]; set < pivot; set++) nodeSet[node++] = set;
  }

  const atLast = new Int32Array(entry.length);
  let atFirst: Int32Array | undefined;
  for (let row = 0; row < entry.length; row++) {
    const pivot = pivots[row];
    if (pivot < 0) continue;
    atLast[row] = backwardEnd[pivot] - (exit[row] - pivot);
    if (entry[row] === pivot) continue;
    atFirst ??= new Int32Array(entry.length);
    atFirst[row] = backwardEnd[pivot] + reachBefore[pivot] - (pivot - entry[row]);
  }
  return { setCount: count, nodeSet, continues, joins: atFirst ? [atLast, atFirst] : [atLast] };
}
