import { studentizedRangeCdf, studentizedRangeQuantile } from "./jstat.js";
import { logGamma } from "./log-gamma.js";
import { normalCdf, normalDensity } from "./normal.js";
import { findRootNear } from "./root.js";

/** Below this, 1 − cdf is mostly the error of the cdf's quadrature, in jstat as in R. */
const SMALLEST_BY_SUBTRACTION = 1e-6;

/** P(Q > q) for the studentized range of `means` means. */
export function tukeyUpperTail(q: number, means: number, df: number): number {
  if (Number.isNaN(q) || !(means >= 2 && df > 0)) return Number.NaN;
  if (q <= 0) return 1;
  if (q === Number.POSITIVE_INFINITY) return 0;
  const bySubtraction = 1 - studentizedRangeCdf(q, means, df);
  return bySubtraction > SMALLEST_BY_SUBTRACTION ? bySubtraction : integratedTail(q, means, df);
}

export function tukeyQuantile(p: number, means: number, df: number): number {
  if (!(p > 0 && p < 1 && means >= 2 && df > 0)) return Number.NaN;
  const q = studentizedRangeQuantile(p, means, df);
  // jstat's secant search can stop far from the answer.
  if (Math.abs(tukeyUpperTail(q, means, df) / (1 - p) - 1) < 1e-4) return q;
  return Math.exp(findRootNear((logQ) => 1 - p - tukeyUpperTail(Math.exp(logQ), means, df), 1, 0.5));
}

/** The range's tail at q·s, averaged over s = √(χ²/df) by the trapezoid rule in log s, outward from the peak. */
function integratedTail(q: number, means: number, df: number): number {
  if (df === Number.POSITIVE_INFINITY) return rangeUpperTail(q, means);
  const logConstant = Math.LN2 + (df / 2) * Math.log(df / 2) - logGamma(df / 2);
  const peak = 0.5 * Math.log(df / (df + (q * q) / 2));
  const step = Math.min(0.1, 0.4 / Math.sqrt(df));
  let total = 0;
  for (const direction of [1, -1]) {
    for (let logS = direction > 0 ? peak : peak - step; ; logS += direction * step) {
      const s = Math.exp(logS);
      const term = Math.exp(logConstant + df * (logS - (s * s) / 2)) * rangeUpperTail(q * s, means);
      total += term;
      if (!(term > 1e-13 * total)) break;
    }
  }
  return Math.min(1, total * step);
}

/** P(range > w): one of the values is the largest, at z, and not all the others lie within w of it. */
function rangeUpperTail(w: number, means: number): number {
  const step = 0.2;
  let total = 0;
  for (let z = w / 2 - 7; z < w / 2 + 8; z += step) {
    const below = normalCdf(z);
    const notAllWithin = -Math.expm1((means - 1) * Math.log1p(-Math.min(1, normalCdf(z - w) / below)));
    total += normalDensity(z) * below ** (means - 1) * notAllWithin;
  }
  return means * total * step;
}
