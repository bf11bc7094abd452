import { findRootNear } from "../../numeric/root.js";
import type { Interval } from "../estimates.js";
import { logInterval } from "./log-interval.js";
import type { Counts } from "./table.js";

/** The cross-product ratio of a 2×2 table, with Woolf's interval. */
export function sampleOddsRatio([[a, b], [c, d]]: Counts, level: number): Interval {
  return logInterval((a * d) / (b * c), 1 / a + 1 / b + 1 / c + 1 / d, level);
}

/**
 * The odds ratio that is most likely given the margins of a 2×2 table, with Cornfield's exact interval. An empty
 * cell puts the estimate, and one end, at 0 or infinity.
 */
export function conditionalOddsRatio(counts: Counts, level: number): Interval {
  const [[a, b], [c, d]] = counts;
  const tail = (1 - level) / 2;
  const guess = Math.log(((a + 0.5) * (d + 0.5)) / ((b + 0.5) * (c + 0.5)));
  const firstStep = 1 / Math.sqrt(Math.min(a, b, c, d) + 1);
  const oddsWhere = (statistic: (shift: number) => number, expectation: number): number => {
    const gap = (logOdds: number): number =>
      expectationGivenMargins(counts, Math.exp(logOdds), statistic) - expectation;
    return Math.exp(findRootNear(gap, guess, firstStep));
  };
  const isLeast = a === 0 || d === 0;
  const isGreatest = b === 0 || c === 0;
  return {
    estimate: isLeast ? 0 : isGreatest ? Infinity : oddsWhere((shift) => shift, 0),
    lower: isLeast ? 0 : oddsWhere((shift) => Number(shift >= 0), tail),
    upper: isGreatest ? Infinity : oddsWhere((shift) => -Number(shift <= 0), -tail),
  };
}

/**
 * The tables with these margins differ by a shift of the first cell, which has Fisher's noncentral hypergeometric
 * distribution. Walking outwards from its mode keeps the weights in range and skips those that are negligible.
 */
function expectationGivenMargins([[a, b], [c, d]]: Counts, odds: number, statistic: (shift: number) => number): number {
  const ratioToNext = (shift: number): number =>
    (odds * (b - shift) * (c - shift)) / ((a + shift + 1) * (d + shift + 1));
  const least = -Math.min(a, d);
  let mode = least;
  for (let above = Math.min(b, c); mode < above; ) {
    const middle = Math.floor((mode + above) / 2);
    if (ratioToNext(middle) > 1) mode = middle + 1;
    else above = middle;
  }

  let total = 1;
  let weighted = statistic(mode);
  for (const step of [1, -1]) {
    for (let shift = mode, weight = 1; weight > 1e-30 && shift + step >= least; shift += step) {
      weight *= step > 0 ? ratioToNext(shift) : 1 / ratioToNext(shift - 1);
      total += weight;
      weighted += weight * statistic(shift + step);
    }
  }
  return weighted / total;
}
