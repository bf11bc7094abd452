import { chiSquareUpperTail } from "../../numeric/distributions.js";
import type { Test } from "../estimates.js";
import { type Counts, expectedCounts, isTwoByTwo } from "./table.js";

/**
 * Pearson's test of independence, for at least two rows and two columns of which none is empty. Yates's correction
 * applies only to a 2×2 table, and never carries a count past its expectation.
 */
export function chiSquareTest(counts: Counts, correct: boolean): Test {
  const correction = correct && isTwoByTwo(counts) ? 0.5 : 0;
  const observed = counts.flat();
  const statistic = expectedCounts(counts)
    .flat()
    .reduce(
      (total, expected, cell) => total + Math.max(0, Math.abs(observed[cell] - expected) - correction) ** 2 / expected,
      0,
    );
  const df = (counts.length - 1) * (counts[0].length - 1);
  return { statistic, df, p: chiSquareUpperTail(statistic, df) };
}
