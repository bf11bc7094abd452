// Every tail is computed as a tail, never as 1 − cdf, so that a p-value keeps its digits down to 1e-300.
// An argument that is NaN or out of range gives NaN.
import { lowerBeta, upperGamma } from "./incomplete.js";
import { roughBetaQuantile } from "./jstat.js";
import { normalQuantile, normalTwoSidedP } from "./normal.js";
import { findRootNear } from "./root.js";

export { logGamma } from "./log-gamma.js";
export { normalCdf, normalQuantile, normalTwoSidedP, normalUpperTail } from "./normal.js";
export { tukeyQuantile, tukeyUpperTail } from "./tukey.js";

export function chiSquareUpperTail(x: number, df: number): number {
  if (Number.isNaN(x) || !(df > 0)) return Number.NaN;
  if (x <= 0) return 1;
  if (x === Number.POSITIVE_INFINITY) return 0;
  return upperGamma(x / 2, df / 2);
}

export function tTwoSidedP(t: number, df: number): number {
  return df === Number.POSITIVE_INFINITY ? normalTwoSidedP(t) : fUpperTail(t * t, 1, df);
}

export function tQuantile(p: number, df: number): number {
  if (!(df > 0)) return Number.NaN;
  const z = normalQuantile(p);
  if (p === 0.5 || !Number.isFinite(z) || df === Number.POSITIVE_INFINITY) return z;
  const logTails = Math.log(2 * Math.min(p, 1 - p));
  const excess = (logT: number): number => logTails - Math.log(tTwoSidedP(Math.exp(logT), df));
  return Math.sign(z) * Math.exp(findRootNear(excess, Math.log(Math.abs(z)), 2 / df));
}

export function fUpperTail(f: number, df: number, dfResidual: number): number {
  if (Number.isNaN(f) || !(df > 0 && dfResidual > 0)) return Number.NaN;
  if (dfResidual === Number.POSITIVE_INFINITY) return chiSquareUpperTail(f * df, df);
  if (f <= 0) return 1;
  if (f === Number.POSITIVE_INFINITY) return 0;
  const total = df * f + dfResidual;
  return lowerBeta(dfResidual / total, (df * f) / total, dfResidual / 2, df / 2);
}

/** P(X ≤ k) in n trials with probability p. */
export function binomialCdf(k: number, n: number, p: number): number {
  if (Number.isNaN(k) || !(n >= 0 && p >= 0 && p <= 1)) return Number.NaN;
  if (k < 0) return 0;
  if (k >= n) return 1;
  const successes = Math.floor(k);
  return lowerBeta(1 - p, p, n - successes, successes + 1);
}

/** A shape of 0 is a point mass at that end, as an exact binomial interval needs. */
export function betaQuantile(p: number, a: number, b: number): number {
  if (!(p >= 0 && p <= 1 && a >= 0 && b >= 0)) return Number.NaN;
  if (p === 0 || a === 0) return 0;
  if (p === 1 || b === 0) return 1;
  const expit = (logit: number): number => 1 / (1 + Math.exp(-logit));
  const excess = (logit: number): number =>
    p <= 0.5 ? lowerBeta(expit(logit), expit(-logit), a, b) - p : 1 - p - lowerBeta(expit(-logit), expit(logit), b, a);
  const rough = roughBetaQuantile(p, a, b);
  return expit(findRootNear(excess, rough > 0 && rough < 1 ? Math.log(rough / (1 - rough)) : 0, 1e-4));
}
