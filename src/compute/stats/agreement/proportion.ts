import { betaQuantile, normalQuantile } from "../../numeric/distributions.js";
import type { Interval } from "../estimates.js";

export type ProportionMethod = "EXACT" | "WILSON";

/** A proportion with Clopper and Pearson's exact interval, or Wilson's score interval. Undefined without trials. */
export function proportion(successes: number, trials: number, method: ProportionMethod, level: number): Interval {
  if (trials === 0) return { estimate: NaN, lower: NaN, upper: NaN };
  const lowerEnd = method === "EXACT" ? clopperPearsonLower : wilsonLower;
  const tail = (1 - level) / 2;
  const failures = trials - successes;
  return {
    estimate: successes / trials,
    lower: successes === 0 ? 0 : lowerEnd(successes, trials, tail),
    upper: failures === 0 ? 1 : 1 - lowerEnd(failures, trials, tail),
  };
}

function clopperPearsonLower(successes: number, trials: number, tail: number): number {
  return betaQuantile(tail, successes, trials - successes + 1);
}

function wilsonLower(successes: number, trials: number, tail: number): number {
  const z = -normalQuantile(tail);
  const halfWidth = z * Math.sqrt((successes * (trials - successes)) / trials + z ** 2 / 4);
  return (successes + z ** 2 / 2 - halfWidth) / (trials + z ** 2);
}
