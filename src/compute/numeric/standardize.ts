import { Refusal } from "../refusal.js";

/** V8 can settle on slow code for a loop that is long on its first call, so the loops here take a block at a time. */
const BLOCK_ROWS = 2048;

/** Column j is (original − centres[j]) / scales[j]. */
export interface Standardized {
  columns: Float64Array[];
  centres: Float64Array;
  /** The root mean square about the centre. A column with none comes out as zeros, with a scale of 1. */
  scales: Float64Array;
}

export interface StandardizeOptions {
  /** False for a model with no intercept, which a shift would change. */
  centre?: boolean;
  weights?: Float64Array;
}

/** Copies of the columns with mean 0 and mean square 1, so that a fit does not depend on their units or origins. */
export function standardize(columns: Float64Array[], options: StandardizeOptions = {}): Standardized {
  const { centre = true, weights } = options;
  const centres = new Float64Array(columns.length);
  const scales = new Float64Array(columns.length);
  const standardized = columns.map((column, j) => {
    const { mean, variance } = weightedMoments(column, weights);
    centres[j] = centre ? mean : 0;
    scales[j] = Math.sqrt(centre ? variance : variance + mean * mean) || 1;
    const copy = column.slice();
    for (let from = 0; from < copy.length; from += BLOCK_ROWS) {
      shiftAndScale(copy.subarray(from, from + BLOCK_ROWS), centres[j], 1 / scales[j]);
    }
    return copy;
  });
  return { columns: standardized, centres, scales };
}

/** One pass, about the first value that counts: a constant column then has a variance of exactly 0. */
export function weightedMoments(column: Float64Array, weights?: Float64Array): { mean: number; variance: number } {
  const origin = column[weights ? weights.findIndex((weight) => weight > 0) : 0] ?? 0;
  const sums = new Float64Array(3);
  for (let from = 0; from < column.length; from += BLOCK_ROWS) {
    const to = from + BLOCK_ROWS;
    addPowers(sums, column.subarray(from, to), origin, weights?.subarray(from, to));
  }
  const [totalWeight, total, squares] = sums;
  if (squares === Number.POSITIVE_INFINITY) {
    throw new Refusal("BAD_VALUE", "A variable of the model is too large to square (about 1e150). Rescale it.");
  }
  const shift = total / totalWeight;
  return { mean: origin + shift, variance: Math.max(0, squares / totalWeight - shift * shift) };
}

/** Adds the weighted sums of the deviations' powers 0, 1 and 2. */
function addPowers(sums: Float64Array, values: Float64Array, origin: number, weights?: Float64Array): void {
  let totalWeight = 0;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
    const weight = weights === undefined ? 1 : weights[i];
    const deviation = values[i] - origin;
    totalWeight += weight;
    total += weight * deviation;
    squares += weight * deviation * deviation;
  }
  sums[0] += totalWeight;
  sums[1] += total;
  sums[2] += squares;
}

function shiftAndScale(values: Float64Array, centre: number, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - centre) * factor;
}
