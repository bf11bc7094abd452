// The one door to jstat. Its quantiles have about 8 digits, so distributions.ts refines them; its Tukey
// distribution has the same digits as R's. A search that fails gives NaN here, where jstat throws.
import jStat from "jstat";

export function roughNormalQuantile(p: number): number {
  return jStat.normal.inv(p, 0, 1);
}

export function roughBetaQuantile(p: number, a: number, b: number): number {
  return jStat.beta.inv(p, a, b);
}

export function studentizedRangeCdf(q: number, means: number, df: number): number {
  return orUndefined(() => jStat.tukey.cdf(q, means, df));
}

export function studentizedRangeQuantile(p: number, means: number, df: number): number {
  return orUndefined(() => jStat.tukey.inv(p, means, df));
}

function orUndefined(search: () => number): number {
  try {
    return search();
  } catch {
    return Number.NaN;
  }
}
