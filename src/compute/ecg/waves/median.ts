import { quantileOfSorted } from "../../numeric/quantile.js";

/** NaN if there are no values. */
export function median(values: ArrayLike<number>): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}
