import type { Span } from "./spans.js";

/** A signal's vectors of `dimension` successive samples. Vector i starts at sample i. */
export class Embedding {
  readonly size: number;
  /** Running sums along the stretch of a diagonal that `sumDiagonal` was last given. */
  readonly sums: Float64Array;

  constructor(
    readonly samples: Float64Array,
    readonly dimension: number,
  ) {
    this.size = Math.max(0, samples.length - dimension + 1);
    this.sums = new Float64Array(samples.length + 1);
  }

  /** By the definition: this value, to its last bit, decides every comparison. */
  squaredDistance(i: number, j: number): number {
    const { samples, dimension } = this;
    let sum = 0;
    for (let k = 0; k < dimension; k++) {
      const difference = samples[i + k] - samples[j + k];
      sum += difference * difference;
    }
    return sum;
  }

  /**
   * Makes `sums[i + dimension] - sums[i]` the squared distance of vectors i and i + lag, for each i from `from` up
   * to `to`. Returns a bound on how far rounding can put that from `squaredDistance`: each takes only `dimension`
   * additions, none with a result above the last sum.
   */
  sumDiagonal(lag: number, from: number, to: number): number {
    const { samples, sums, dimension } = this;
    const end = to + dimension - 1;
    let sum = 0;
    sums[from] = 0;
    let i = from;
    // Four to a turn, and `| 0` in place of overflow checks: the loop's own upkeep costs more than its arithmetic.
    for (; i < end - 3; i = (i + 4) | 0) {
      const j = (i + lag) | 0;
      const a = samples[i] - samples[j];
      const b = samples[(i + 1) | 0] - samples[(j + 1) | 0];
      const c = samples[(i + 2) | 0] - samples[(j + 2) | 0];
      const d = samples[(i + 3) | 0] - samples[(j + 3) | 0];
      sums[(i + 1) | 0] = sum += a * a;
      sums[(i + 2) | 0] = sum += b * b;
      sums[(i + 3) | 0] = sum += c * c;
      sums[(i + 4) | 0] = sum += d * d;
    }
    for (; i < end; i++) {
      const difference = samples[i] - samples[i + lag];
      sum += difference * difference;
      sums[i + 1] = sum;
    }
    return 4 * (dimension + 1) * Number.EPSILON * sum;
  }

  /** The vectors whose first sample is in one of the spans. */
  vectorsIn(spans: Span[]): Span[] {
    return spans.map(({ from, to }) => ({ from, to: Math.min(to, this.size) })).filter(({ from, to }) => from < to);
  }
}
