// The regularised incomplete gamma and beta functions: stdlib's, but for two regions where it departs from R.
import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import { logGamma } from "./log-gamma.js";

/** For larger shapes stdlib's gammainc can be wrong in the second digit (χ² = 10,000 on 10,000 df). */
const LARGEST_LIBRARY_SHAPE = 15;
/** stdlib's betainc can underflow early (F = 20 on 78 and 10,000 df gives 0 for 1e-252). */
const SMALLEST_LIBRARY_TAIL = 1e-100;
const MAX_TERMS = 1_000_000;

/** Q(a, x), by the power series of P below the mode and Legendre's continued fraction above. */
export function upperGamma(x: number, a: number): number {
  if (a <= LARGEST_LIBRARY_SHAPE) return gammainc(x, a, true, true);
  const leading = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x > a + 1) return leading / continuedFraction(x + 1 - a, (k) => [k * (a - k), x + 1 - a + 2 * k]);
  let series = 0;
  for (let term = 1 / a, k = 1; term > Number.EPSILON * series; term *= x / (a + k++)) series += term;
  return 1 - leading * series;
}

/** Iₓ(a, b). The caller gives 1 − x too, since only the smaller of the two has all its digits. */
export function lowerBeta(x: number, complement: number, a: number, b: number): number {
  const tail = x < complement ? betainc(x, a, b) : betainc(complement, b, a, true, true);
  if (!(tail < SMALLEST_LIBRARY_TAIL) || x === 0) return tail;
  const [logX, logComplement] =
    x < complement ? [Math.log(x), Math.log1p(-x)] : [Math.log1p(-complement), Math.log(complement)];
  const logLeading = a * logX + b * logComplement + logGamma(a + b) - logGamma(a + 1) - logGamma(b);
  const fraction = continuedFraction(1, (k) => {
    const m = Math.floor(k / 2);
    const numerator = k % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    return [(numerator * x) / ((a + k - 1) * (a + k)), 1];
  });
  return Math.exp(logLeading - Math.log(fraction));
}

/** b₀ + a₁ / (b₁ + a₂ / (b₂ + …)), by Lentz's method. */
function continuedFraction(first: number, term: (k: number) => [numerator: number, denominator: number]): number {
  let value = first;
  let upperRatio = first;
  let lowerRatio = 0;
  for (let k = 1; k < MAX_TERMS; k++) {
    const [numerator, denominator] = term(k);
    upperRatio = denominator + numerator / upperRatio || 1e-300;
    lowerRatio = 1 / (denominator + numerator * lowerRatio || 1e-300);
    value *= upperRatio * lowerRatio;
    if (!(Math.abs(upperRatio * lowerRatio - 1) > Number.EPSILON)) break;
  }
  return value;
}
