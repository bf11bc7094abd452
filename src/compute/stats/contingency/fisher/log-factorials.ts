import { logGamma } from "../../../numeric/distributions.js";

const UNIT = 2 ** -36;
const LARGEST_FACTORIZED = 256;

/**
 * log k! for k up to `largest`, in whole multiples of a small unit, and for small k from the logarithms of primes.
 * Sums of them are then exact, so equal products, such as 3! 5! and 6!, give the same double in any order.
 */
export function logFactorials(largest: number): Float64Array {
  const inUnits = (value: number): number => Math.round(value / UNIT) * UNIT;
  const table = new Float64Array(largest + 1);
  for (let k = 2; k <= largest; k++) {
    if (k > LARGEST_FACTORIZED) {
      table[k] = inUnits(logGamma(k + 1));
      continue;
    }
    table[k] = table[k - 1];
    for (let rest = k, prime = 2; rest > 1; prime++) {
      for (; rest % prime === 0; rest /= prime) table[k] += inUnits(Math.log(prime));
    }
  }
  return table;
}
