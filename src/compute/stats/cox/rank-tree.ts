/** Weights by rank in a Fenwick tree: adding one, or summing those below a rank, takes O(log ranks). */
export class RankTree {
  private readonly partialSums: Float64Array;
  private readonly atRank: Float64Array;
  total = 0;

  constructor(rankCount: number) {
    this.partialSums = new Float64Array(rankCount + 1);
    this.atRank = new Float64Array(rankCount);
  }

  add(rank: number, weight: number): void {
    const { partialSums } = this;
    for (let node = rank + 1; node < partialSums.length; node += node & -node) partialSums[node] += weight;
    this.atRank[rank] += weight;
    this.total += weight;
  }

  /** The weight below this rank, and half of that at it. */
  midRank(rank: number): number {
    const { partialSums } = this;
    let below = this.atRank[rank] / 2;
    for (let node = rank; node > 0; node &= node - 1) below += partialSums[node];
    return below;
  }
}
