import { captureRefusal, Refusal } from "../../compute/refusal.js";
import { chiSquareTest } from "../../compute/stats/contingency/chi-square.js";
import { fisherExactP } from "../../compute/stats/contingency/fisher/exact-test.js";
import { conditionalOddsRatio, sampleOddsRatio } from "../../compute/stats/contingency/odds-ratio.js";
import { type Counts, expectedCounts, isTwoByTwo, tabulate } from "../../compute/stats/contingency/table.js";
import type { Interval } from "../../compute/stats/estimates.js";
import { completeRows } from "../../language/complete-rows.js";
import { printBriefly, printText } from "../../language/print.js";
import { rColumn } from "../../language/r/translate.js";
import type { Expression } from "../../language/syntax.js";
import { asCategories, usageOf } from "./comparisons/columns.js";
import { R_REPORT, rCompleteRows } from "./comparisons/r-code.js";
import { smallCountWarnings } from "./comparisons/small-counts.js";
import { type AnalysisResult, defineAnalysis } from "./definition.js";

interface Args {
  rows: Expression;
  columns: Expression;
  level: number;
}

interface Table extends AnalysisResult {
  rowLevels: string[];
  columnLevels: string[];
  counts: Counts;
  expected: number[][];
  oddsRatio: Interval | null;
}

export default defineAnalysis({
  name: "cross-table",
  expressions: ({ rows, columns }: Args) => [rows, columns],
  prepare(frame, args) {
    const complete = completeRows([args.rows, args.columns], frame);
    const rows = asCategories(complete.columns[0], args.rows);
    const columns = asCategories(complete.columns[1], args.columns);
    return { rows, columns, usage: usageOf(complete) };
  },
  fit({ rows, columns, usage }, { level }): Table {
    const counts = tabulate(rows, columns);
    const expected = expectedCounts(counts);
    return {
      ...usage,
      warnings: [...usage.warnings, ...(isTestable(counts) ? smallCountWarnings(expected, "this table") : [])],
      rowLevels: rows.levels,
      columnLevels: columns.levels,
      counts,
      expected,
      oddsRatio: isTwoByTwo(counts) ? sampleOddsRatio(counts, level) : null,
    };
  },
  parts: {
    chiSquare: ({ args, result }, correct: boolean) => chiSquareTest(countsToTest(result, args), correct),
    fisherP: ({ args, result }) => fisherExactP(countsToTest(result, args)),
    conditionalOddsRatio: ({ args, result: { counts } }) =>
      isTwoByTwo(counts) ? conditionalOddsRatio(counts, args.level) : null,
  },
  rCode: ({ args, result }) => ({
    packages: [],
    lines: [
      ...R_REPORT,
      "",
      ...rCompleteRows({ row: rColumn(args.rows), column: rColumn(args.columns) }),
      "counts <- table(factor(rows$row), factor(rows$column))",
      "print(counts)",
      "print(outer(rowSums(counts), colSums(counts)) / sum(counts)) # Expected counts",
      ...(isTestable(result.counts) ? rTests(result.counts, args.level) : []),
    ],
  }),
});

function isTestable(counts: Counts): boolean {
  return counts.length > 1 && counts[0].length > 1;
}

function countsToTest({ counts, rowLevels, columnLevels }: Table, args: Args): Counts {
  if (isTestable(counts)) return counts;
  const [side, [level]] = rowLevels.length === 1 ? [args.rows, rowLevels] : [args.columns, columnLevels];
  const found = `${printBriefly(side)} is always ${printText(level)}`;
  throw new Refusal("TOO_FEW_GROUPS", `A test of association needs two levels on each side, but ${found}.`);
}

function rTests(counts: Counts, level: number): string[] {
  const uncorrected = "report(suppressWarnings(chisq.test(counts, correct = FALSE)))";
  if (isTwoByTwo(counts)) {
    return [
      "report(suppressWarnings(chisq.test(counts)))",
      uncorrected,
      "print(c(fisher_p = fisher.test(counts, conf.int = FALSE)$p.value))",
      "",
      ...rConditionalOddsRatio(level),
      "",
      "odds_ratio <- (counts[1, 1] / counts[1, 2]) / (counts[2, 1] / counts[2, 2])",
      `margin <- if (all(counts > 0)) exp(qnorm((1 + ${level}) / 2) * sqrt(sum(1 / counts))) else NA`,
      "print(c(odds_ratio = odds_ratio, lower = odds_ratio / margin, upper = odds_ratio * margin))",
    ];
  }
  if ("refusal" in captureRefusal(() => fisherExactP(counts))) {
    return [uncorrected, "# The table is too large for Fisher's exact test."];
  }
  return [
    uncorrected,
    "# R may run out of room, and can be wrong on a sparse table of many cells: check with simulate.p.value = TRUE.",
    "try(report(fisher.test(counts, workspace = 2e7)))",
  ];
}

function rConditionalOddsRatio(level: number): string[] {
  return [
    "# The conditional odds ratio of fisher.test(), which itself solves for it only roughly.",
    "shift <- -min(diag(counts)):min(counts[1, 2], counts[2, 1]) # Of the first cell, given the margins",
    "log_null <- dhyper(counts[1, 1] + shift, sum(counts[1, ]), sum(counts[2, ]), sum(counts[, 1]), log = TRUE)",
    "odds_where <- function(values, expectation) {",
    "  weights <- function(log_odds) exp(log_null + log_odds * shift - max(log_null + log_odds * shift))",
    "  gap <- function(log_odds) weighted.mean(values, weights(log_odds)) - expectation",
    "  exp(uniroot(gap, c(-50, 50), tol = 1e-12)$root)",
    "}",
    "print(c(",
    "  conditional = if (min(shift) == 0) 0 else if (max(shift) == 0) Inf else odds_where(shift, 0),",
    `  lower = if (min(shift) == 0) 0 else odds_where(shift >= 0, (1 - ${level}) / 2),`,
    `  upper = if (max(shift) == 0) Inf else odds_where(shift <= 0, (1 - ${level}) / 2)`,
    "))",
  ];
}
