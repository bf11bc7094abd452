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
    return shiftAndScale(column, centres[j], 1 / scales[j]);
  });
  return { columns: standardized, centres, scales };
}

/** One pass, about the first value that counts: a constant column then has a variance of exactly 0. */
export function weightedMoments(column: Float64Array, weights?: Float64Array): { mean: number; variance: number } {
  const origin = column[weights ? weights.findIndex((weight) => weight > 0) : 0] ?? 0;
  let totalWeight = 0;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < column.length; i++) {
    const weight = weights === undefined ? 1 : weights[i];
    const deviation = column[i] - origin;
    totalWeight += weight;
    total += weight * deviation;
    squares += weight * deviation * deviation;
  }
  const shift = total / totalWeight;
  return { mean: origin + shift, variance: Math.max(0, squares / totalWeight - shift * shift) };
}

function shiftAndScale(column: Float64Array, centre: number, factor: number): Float64Array {
  const standardized = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) standardized[i] = (column[i] - centre) * factor;
  return standardized;
}
