import { normalTwoSidedP } from "../../numeric/distributions.js";
import type { Test } from "../estimates.js";
import { rankSums } from "./ranks.js";

/** Samples below this size get an exact p-value, unless there are ties or zeros. */
const EXACT_BELOW = 50;

/**
 * The Mann-Whitney test of group 0 against group 1. The statistic counts the pairs in which group 0's value is the
 * larger, a tie as half. The p-value is undefined if all values are equal.
 */
export function mannWhitney(values: Float64Array, groups: Int32Array): Test {
  const { sums, sizes, sumOfSquares, tied } = rankSums(values, groups, 2);
  const [first, second] = sizes;
  const n = first + second;
  const statistic = sums[0] - (first * (first + 1)) / 2;
  const p =
    first < EXACT_BELOW && second < EXACT_BELOW && !tied
      ? exactP(statistic, rankSumFrequencies(first, second))
      : normalP(statistic - (first * second) / 2, (first * second * sumOfSquares) / (n * (n - 1)));
  return { statistic, df: NaN, p };
}

/**
 * Wilcoxon's signed-rank test against zero. Zeros are dropped, and the statistic adds the ranks of the positive
 * differences. The p-value is undefined if all are zero.
 */
export function signedRank(differences: Float64Array): Test {
  const magnitudes = new Float64Array(differences.length);
  const isPositive = new Int32Array(differences.length);
  let n = 0;
  for (let i = 0; i < differences.length; i++) {
    if (differences[i] === 0) continue;
    magnitudes[n] = Math.abs(differences[i]);
    isPositive[n++] = Number(differences[i] > 0);
  }
  const { sums, sumOfSquares, tied } = rankSums(magnitudes.subarray(0, n), isPositive.subarray(0, n), 2);
  const statistic = sums[1];
  const sumOfSquaredRanks = sumOfSquares + n * ((n + 1) / 2) ** 2;
  const p =
    n < EXACT_BELOW && n === differences.length && !tied
      ? exactP(statistic, signedRankFrequencies(n))
      : normalP(statistic - (n * (n + 1)) / 4, sumOfSquaredRanks / 4);
  return { statistic, df: NaN, p };
}

function normalP(deviation: number, variance: number): number {
  return variance > 0 ? normalTwoSidedP((deviation - Math.sign(deviation) / 2) / Math.sqrt(variance)) : NaN;
}

/** Twice the nearer tail of a symmetric distribution on 0, 1, …. */
function exactP(statistic: number, frequencies: Float64Array): number {
  const nearer = Math.min(statistic, frequencies.length - 1 - statistic);
  let tail = 0;
  let total = 0;
  frequencies.forEach((frequency, value) => {
    total += frequency;
    if (value <= nearer) tail += frequency;
  });
  return Math.min(1, (2 * tail) / total);
}

/** Mann and Whitney's recurrence: the largest value is of the first sample, and above all j of the second, or not. */
function rankSumFrequencies(first: number, second: number): Float64Array {
  const byFirstSize = Array.from({ length: first + 1 }, (_, i) => new Float64Array(i * second + 1).fill(1, 0, 1));
  for (let j = 1; j <= second; j++) {
    for (let i = 1; i <= first; i++) {
      for (let u = 0; u <= (i - 1) * j; u++) byFirstSize[i][u + j] += byFirstSize[i - 1][u];
    }
  }
  return byFirstSize[first];
}

/** How many subsets of the ranks 1 to n have each sum. */
function signedRankFrequencies(n: number): Float64Array {
  const frequencies = new Float64Array((n * (n + 1)) / 2 + 1).fill(1, 0, 1);
  for (let rank = 1; rank <= n; rank++) {
    for (let sum = frequencies.length - 1; sum >= rank; sum--) frequencies[sum] += frequencies[sum - rank];
  }
  return frequencies;
}
