import { chiSquareUpperTail } from "../../numeric/distributions.js";
import type { Test } from "../estimates.js";
import { rankSums } from "./ranks.js";

/**
 * The Kruskal-Wallis test: n − 1 times the share of the ranks' variation that lies between groups, which corrects
 * for ties. No group may be empty. Null if all values are equal.
 */
export function kruskalWallis(values: Float64Array, groups: Int32Array, groupCount: number): Test | null {
  const { sums, sizes, sumOfSquares } = rankSums(values, groups, groupCount);
  if (sumOfSquares === 0) return null;
  const n = values.length;
  const between = sizes.reduce((total, size, group) => total + (sums[group] - (size * (n + 1)) / 2) ** 2 / size, 0);
  const statistic = ((n - 1) * between) / sumOfSquares;
  return { statistic, df: groupCount - 1, p: chiSquareUpperTail(statistic, groupCount - 1) };
}
