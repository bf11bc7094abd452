/** The ways to fill the columns so far that leave the same row totals. Equally probable ones are kept as one. */
export class Paths {
  /** The log probability of a single path, ascending. */
  readonly logProbabilities: Float64Array;
  /** The summed probability of the paths that share it. */
  readonly masses: Float64Array;
  /** The summed probability of all paths before each position. */
  readonly massBefore: Float64Array;

  constructor(massByLogProbability: Map<number, number>) {
    const count = massByLogProbability.size;
    this.logProbabilities = new Float64Array([...massByLogProbability.keys()]).sort();
    this.masses = this.logProbabilities.map((key) => massByLogProbability.get(key) ?? 0);
    this.massBefore = new Float64Array(count + 1);
    for (let i = 0; i < count; i++) this.massBefore[i + 1] = this.massBefore[i] + this.masses[i];
  }

  /** How many entries are at most `logProbability`. */
  countUpTo(logProbability: number): number {
    let low = 0;
    for (let high = this.logProbabilities.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.logProbabilities[middle] <= logProbability) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
