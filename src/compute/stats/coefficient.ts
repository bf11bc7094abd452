import { tQuantile, tTwoSidedP } from "../numeric/distributions.js";
import type { Coefficient, Interval } from "./estimates.js";

export interface CoefficientOptions {
  level: number;
  /** For a t test and interval. Without it they are normal (Wald). */
  df?: number;
  /** The estimate is a logarithm: also give the hazard, odds or rate ratio. */
  ratio?: boolean;
}

/**
 * An estimate with its test against 0 and its interval. Pass NaN as the error of an estimate that ran away, and as
 * both for an aliased column: all that follows from them is then NaN too.
 */
export function coefficient(
  term: string,
  estimate: number,
  standardError: number,
  { level, df = Number.POSITIVE_INFINITY, ratio = false }: CoefficientOptions,
): Coefficient {
  const statistic = estimate / standardError;
  const interval = symmetricInterval(estimate, criticalValue(level, df) * standardError);
  return {
    term,
    ...interval,
    standardError,
    statistic,
    p: tTwoSidedP(statistic, df),
    ratio: ratio && !Number.isNaN(estimate) ? mapInterval(interval, Math.exp) : null,
  };
}

/** How many standard errors a two-sided interval reaches to each side: 1.96 at level 0.95 with no `df`. */
export function criticalValue(level: number, df: number = Number.POSITIVE_INFINITY): number {
  return -tQuantile((1 - level) / 2, df);
}

export function symmetricInterval(estimate: number, halfWidth: number): Interval {
  return { estimate, lower: estimate - halfWidth, upper: estimate + halfWidth };
}

export function mapInterval({ estimate, lower, upper }: Interval, increasing: (value: number) => number): Interval {
  return { estimate: increasing(estimate), lower: increasing(lower), upper: increasing(upper) };
}
