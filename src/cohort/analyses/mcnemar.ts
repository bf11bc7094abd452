import { Refusal } from "../../compute/refusal.js";
import { cohenKappa } from "../../compute/stats/agreement/kappa.js";
import { type McNemarMethod, type McNemarTest, mcnemarTest } from "../../compute/stats/agreement/mcnemar.js";
import { countPairs, type PairedCounts } from "../../compute/stats/agreement/paired-counts.js";
import type { Warning } from "../../compute/warning.js";
import { asCondition } from "../../language/coerce.js";
import { completePairs, type Pair } from "./comparisons/columns.js";
import { rCompleteRows, rCondition } from "./comparisons/r-code.js";
import { type AnalysisResult, defineAnalysis } from "./definition.js";

export interface McNemarResult extends AnalysisResult, PairedCounts, McNemarTest {
  kappa: number;
}

export default defineAnalysis({
  name: "mcnemar",
  expressions: ({ a, b }: Pair & { method: McNemarMethod }) => [a, b],
  prepare: (frame, args) => completePairs(frame, args, asCondition),
  fit: ({ a, b, usage }, { method }) => analyseCounts(countPairs(a, b), method, usage),
  parts: {},
  rCode: ({ args, result }) => ({
    packages: [],
    lines: [
      ...rCompleteRows({ a: rCondition(args.a), b: rCondition(args.b) }),
      "counts <- table(a = factor(rows$a, c(TRUE, FALSE)), b = factor(rows$b, c(TRUE, FALSE)))",
      ...rTestOfCounts(result),
    ],
  }),
});

/** The same analysis of a published table. Its counts are no patient's data, so its script always has them. */
export function mcnemarOfTable(counts: PairedCounts, method: McNemarMethod): McNemarResult & { rScript(): string } {
  for (const [cell, count] of Object.entries(counts)) {
    if (count < 0) throw new Refusal("BAD_ARGUMENT", `\`${cell}\` is a count, so it cannot be ${count}.`);
  }
  const { both, onlyA, onlyB, neither } = counts;
  const n = both + onlyA + onlyB + neither;
  if (n === 0) throw new Refusal("NO_ROWS", "All four counts are 0, so the table has no pairs.");
  const result = analyseCounts(counts, method, { n, excluded: 0, warnings: [] });
  const script = [
    "# McNemar's test on a published table, from CohortQL. Run it with Rscript.",
    "",
    "options(digits = 12)",
    "",
    `counts <- matrix(c(${both}, ${onlyB}, ${onlyA}, ${neither}), 2, dimnames = list(a = c(TRUE, FALSE), b = c(TRUE, FALSE)))`,
    ...rTestOfCounts(result),
  ];
  return { ...result, rScript: () => `${script.join("\n")}\n` };
}

function analyseCounts(counts: PairedCounts, method: McNemarMethod, usage: AnalysisResult): McNemarResult {
  const agreeing: Warning = {
    code: "NO_DISCORDANT_PAIRS",
    message: "The two conditions agree in every pair, so McNemar's test has no statistic.",
  };
  const warnings = counts.onlyA + counts.onlyB === 0 ? [...usage.warnings, agreeing] : usage.warnings;
  return { ...usage, ...counts, ...mcnemarTest(counts, method), kappa: cohenKappa(counts), warnings };
}

const R_TESTS: Record<McNemarTest["method"], string[]> = {
  ASYMPTOTIC: ["with(mcnemar.test(counts, correct = FALSE), print(c(statistic, p = p.value)))"],
  CORRECTED: [
    "# Unlike mcnemar.test(), this also corrects when the two counts are equal.",
    "statistic <- (abs(diff(discordant)) - 1)^2 / sum(discordant)",
    "print(c(statistic = statistic, p = pchisq(statistic, 1, lower.tail = FALSE)))",
  ],
  EXACT: ["print(c(p = min(1, 2 * pbinom(min(discordant), sum(discordant), 0.5))))"],
  MID_P: [
    "as_extreme <- pbinom(min(discordant), sum(discordant), 0.5)",
    "print(c(mid_p = min(1, 2 * as_extreme - dbinom(min(discordant), sum(discordant), 0.5))))",
  ],
};

function rTestOfCounts({ method, onlyA, onlyB }: McNemarResult): string[] {
  const test = method === "ASYMPTOTIC" ? [] : ["discordant <- c(counts[1, 2], counts[2, 1])"];
  return [
    "print(counts)",
    "",
    ...(onlyA + onlyB > 0 ? [...test, ...R_TESTS[method]] : ["# Without a discordant pair there is no test."]),
    "",
    "shares <- counts / sum(counts)",
    "by_chance <- sum(rowSums(shares) * colSums(shares))",
    "print(c(kappa = (sum(diag(shares)) - by_chance) / (1 - by_chance)))",
  ];
}
