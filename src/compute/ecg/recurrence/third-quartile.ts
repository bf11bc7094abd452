import { Random } from "../../numeric/random.js";
import { selectRank } from "../../numeric/select.js";
import type { Embedding } from "./embedding.js";

const PROBABILITY = 0.75;

/**
 * The exact third quartile (type 7) of the distances of all pairs i < j, of at least two vectors.
 * As in Floyd and Rivest's selection, a random sample brackets it, and one pass then counts the distances below the
 * bracket and keeps the few inside. The sample sets only the speed: a bracket that misses is widened.
 */
export function thirdQuartile(embedding: Embedding, standardErrors = 3.5): number {
  const pairs = (embedding.size * (embedding.size - 1)) / 2;
  const position = (pairs - 1) * PROBABILITY;
  const sample = sampleOfPairs(embedding, Math.ceil(pairs ** (2 / 3) / 2));
  const margin = standardErrors * Math.sqrt((PROBABILITY * (1 - PROBABILITY)) / sample.length);
  const [lowRank, highRank] = [-margin, margin].map((shift) => Math.floor((PROBABILITY + shift) * sample.length));
  const bracket = new Bracket(
    lowRank < 0 ? 0 : selectRank(sample, lowRank),
    highRank >= sample.length ? Number.POSITIVE_INFINITY : selectRank(sample, highRank),
  );
  tallyPairs(embedding, bracket);

  const below = Math.sqrt(bracket.valueAt(Math.floor(position)));
  const above = Math.sqrt(bracket.valueAt(Math.ceil(position)));
  if (Number.isNaN(below + above)) return thirdQuartile(embedding, 2 * standardErrors);
  const share = position - Math.floor(position);
  return below === above ? below : (1 - share) * below + share * above;
}

function sampleOfPairs(embedding: Embedding, count: number): Float64Array {
  const { size } = embedding;
  const random = new Random(1);
  const sample = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    const i = Math.floor(random.uniform() * size);
    sample[k] = embedding.squaredDistance(i, (i + 1 + Math.floor(random.uniform() * (size - 1))) % size);
  }
  return sample;
}

function tallyPairs(embedding: Embedding, bracket: Bracket): void {
  const doubtful = new Int32Array(embedding.size);
  for (let lag = 1; lag < embedding.size; lag++) {
    const count = siftDiagonal(embedding, lag, bracket, doubtful);
    for (let k = 0; k < count; k++) bracket.add(embedding.squaredDistance(doubtful[k], doubtful[k] + lag));
  }
}

/** Counts the pairs that are surely below the bracket. Lists those that may be in it, and returns their number. */
function siftDiagonal(embedding: Embedding, lag: number, bracket: Bracket, doubtful: Int32Array): number {
  const { sums, dimension } = embedding;
  const length = embedding.size - lag;
  const slack = embedding.sumDiagonal(lag, 0, length);
  const low = bracket.low - slack;
  const high = bracket.high + slack;
  let below = 0;
  let count = 0;
  for (let i = 0; i < length; i++) {
    const squared = sums[i + dimension] - sums[i];
    if (squared < low) below++;
    else if (squared <= high) doubtful[count++] = i;
  }
  bracket.below += below;
  return count;
}

/** The values from `low` to `high`. Those equal to either are only counted, since a quantised signal has millions. */
class Bracket {
  below = 0;
  private atLow = 0;
  private atHigh = 0;
  private inside = 0;
  private values = new Float64Array(1024);

  constructor(
    readonly low: number,
    readonly high: number,
  ) {}

  add(value: number): void {
    if (value < this.low) this.below++;
    else if (value === this.low) this.atLow++;
    else if (value === this.high) this.atHigh++;
    else if (value < this.high) {
      if (this.inside === this.values.length) {
        const full = this.values;
        this.values = new Float64Array(2 * full.length);
        this.values.set(full);
      }
      this.values[this.inside++] = value;
    }
  }

  /** NaN if that rank, among all the values, is outside the bracket. */
  valueAt(rank: number): number {
    const within = rank - this.below - this.atLow;
    if (rank < this.below || within >= this.inside + this.atHigh) return Number.NaN;
    if (within < 0) return this.low;
    return within < this.inside ? selectRank(this.values.subarray(0, this.inside), within) : this.high;
  }
}
