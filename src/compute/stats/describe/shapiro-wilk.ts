import { normalQuantile, normalUpperTail } from "../../numeric/distributions.js";
import { pearson } from "../../numeric/moments.js";
import { Refusal } from "../../refusal.js";
import type { Test } from "../estimates.js";
import { sortedCopy } from "./sorted.js";

/** The largest sample for which Royston fitted his approximation. */
const MOST_VALUES = 5000;

// The polynomials of Royston (1992), lowest power first.
const LAST_WEIGHT_CORRECTIONS = [
  [0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
  [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
];
const SMALL_SAMPLE = {
  gamma: [-2.273, 0.459],
  mean: [0.544, -0.39978, 0.025054, -0.0006714],
  logSd: [1.3822, -0.77857, 0.062767, -0.0020322],
};
const LARGE_SAMPLE = {
  mean: [-1.5861, -0.31082, -0.083751, 0.0038915],
  logSd: [-0.4803, -0.082676, 0.0030302],
};

/**
 * The Shapiro-Wilk test of normality: W is the squared correlation of the sorted values with weights close to
 * normal scores. Null below three values, or if all are equal.
 */
export function shapiroWilk(values: Float64Array): Test | null {
  const n = values.length;
  if (n > MOST_VALUES) {
    throw new Refusal("LIMIT_EXCEEDED", `The Shapiro-Wilk test takes at most 5,000 values, and there are ${n}.`);
  }
  const sorted = sortedCopy(values);
  if (n < 3 || sorted[0] === sorted[n - 1]) return null;
  const w = Math.min(1, pearson(sorted, weights(n)) ** 2);
  return { statistic: w, df: NaN, p: lowerTail(w, n) };
}

function weights(n: number): Float64Array {
  const scores = Float64Array.from({ length: n }, (_, i) => normalQuantile((i + 1 - 3 / 8) / (n + 1 / 4)));
  if (n === 3) return scores;
  const sumOfSquares = scores.reduce((total, score) => total + score ** 2, 0);

  const outer = LAST_WEIGHT_CORRECTIONS.slice(0, n > 5 ? 2 : 1).map((correction, fromEnd) => {
    const score = scores[n - 1 - fromEnd];
    return { score, weight: score / Math.sqrt(sumOfSquares) + polynomial(correction, 1 / Math.sqrt(n)) };
  });
  const innerScores = outer.reduce((rest, { score }) => rest - 2 * score ** 2, sumOfSquares);
  const innerWeights = outer.reduce((rest, { weight }) => rest - 2 * weight ** 2, 1);

  const all = scores.map((score) => score * Math.sqrt(innerWeights / innerScores));
  outer.forEach(({ weight }, fromEnd) => {
    all[fromEnd] = -weight;
    all[n - 1 - fromEnd] = weight;
  });
  return all;
}

function lowerTail(w: number, n: number): number {
  if (n === 3) return Math.max(0, (6 / Math.PI) * (Math.asin(Math.sqrt(w)) - Math.PI / 3));
  if (w === 1) return 1;
  const logComplement = Math.log1p(-w);
  const [transformed, fit, at] =
    n < 12
      ? [-Math.log(polynomial(SMALL_SAMPLE.gamma, n) - logComplement), SMALL_SAMPLE, n]
      : [logComplement, LARGE_SAMPLE, Math.log(n)];
  return normalUpperTail((transformed - polynomial(fit.mean, at)) / Math.exp(polynomial(fit.logSd, at)));
}

function polynomial(coefficients: number[], x: number): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}
