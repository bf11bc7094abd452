/** Counts on a square grid that can be changed, and summed over a rectangle, in O(log² side): a 2-D Fenwick tree. */
export class FenwickGrid {
  private readonly stride: number;
  private readonly tree: Int32Array;

  constructor(side: number) {
    this.stride = side + 1;
    this.tree = new Int32Array(this.stride * this.stride);
  }

  add(row: number, column: number, change: number): void {
    const { tree, stride } = this;
    for (let i = row + 1; i < stride; i += i & -i) {
      for (let j = column + 1; j < stride; j += j & -j) tree[i * stride + j] += change;
    }
  }

  /** Ends are exclusive. The walks from the two ends stop where they meet, since the rest would cancel. */
  sum(rowFrom: number, rowTo: number, columnFrom: number, columnTo: number): number {
    let total = 0;
    let i = rowTo;
    for (; i > rowFrom; i &= i - 1) total += this.sumAlong(i, columnFrom, columnTo);
    for (let k = rowFrom; k > i; k &= k - 1) total -= this.sumAlong(k, columnFrom, columnTo);
    return total;
  }

  private sumAlong(node: number, from: number, to: number): number {
    const { tree } = this;
    const offset = node * this.stride;
    let total = 0;
    let j = to;
    for (; j > from; j &= j - 1) total += tree[offset + j];
    for (let k = from; k > j; k &= k - 1) total -= tree[offset + k];
    return total;
  }
}
