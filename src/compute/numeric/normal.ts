import erfc from "@stdlib/math-base-special-erfc";
import { roughNormalQuantile } from "./jstat.js";

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

export function normalCdf(z: number): number {
  return normalUpperTail(-z);
}

export function normalUpperTail(z: number): number {
  return erfc(z * Math.SQRT1_2) / 2;
}

export function normalTwoSidedP(z: number): number {
  return erfc(Math.abs(z) * Math.SQRT1_2);
}

export function normalQuantile(p: number): number {
  if (!(p >= 0 && p <= 1)) return Number.NaN;
  if (p > 0.5) return -normalQuantile(1 - p);
  if (p === 0.5) return 0;
  if (p === 0) return Number.NEGATIVE_INFINITY;
  // Newton's method on log Φ, which is concave, so that it converges from anywhere.
  let z = p > 1e-10 ? roughNormalQuantile(p) : -Math.sqrt(-2 * Math.log(p) - Math.log(-4 * Math.PI * Math.log(p)));
  for (let iteration = 0; iteration < 20; iteration++) {
    const cdf = normalCdf(z);
    const step = (Math.log(cdf / p) * cdf) / normalDensity(z);
    if (Number.isFinite(step)) z -= step;
    if (!(Math.abs(step) > 1e-9)) break;
  }
  return z;
}
