import { quantileOfSorted } from "../../numeric/quantile.js";

/** NaN if there are no values. */
export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(new Float64Array(values).sort(), 0.5);
}
