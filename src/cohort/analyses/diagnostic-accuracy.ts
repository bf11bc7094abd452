import { type ConfusionCounts, diagnosticAccuracy } from "../../compute/stats/agreement/diagnostic-accuracy.js";
import { countPairs } from "../../compute/stats/agreement/paired-counts.js";
import type { ProportionMethod } from "../../compute/stats/agreement/proportion.js";
import type { Warning } from "../../compute/warning.js";
import { asCondition } from "../../language/coerce.js";
import { printBriefly } from "../../language/print.js";
import type { Expression } from "../../language/syntax.js";
import { completePairs } from "./comparisons/columns.js";
import { rCompleteRows, rCondition } from "./comparisons/r-code.js";
import { defineAnalysis, type RCode } from "./definition.js";

interface Args {
  test: Expression;
  reference: Expression;
  method: ProportionMethod;
  level: number;
}

export default defineAnalysis({
  name: "diagnostic-accuracy",
  expressions: ({ test, reference }: Args) => [test, reference],
  prepare: (frame, { test, reference }) => completePairs(frame, { a: test, b: reference }, asCondition),
  fit({ a, b, usage }, args) {
    const { both, onlyA, onlyB, neither } = countPairs(a, b);
    const counts = { truePositives: both, falsePositives: onlyA, falseNegatives: onlyB, trueNegatives: neither };
    const warnings = [...usage.warnings, ...emptyMarginWarnings(counts, args)];
    return { ...usage, ...counts, ...diagnosticAccuracy(counts, args.method, args.level), warnings };
  },
  parts: {},
  rCode: ({ args }) => rCode(args),
});

function emptyMarginWarnings(counts: ConfusionCounts, { test, reference }: Args): Warning[] {
  const { truePositives, falsePositives, falseNegatives, trueNegatives } = counts;
  const margins: [total: number, Expression, consequence: string][] = [
    [truePositives + falseNegatives, reference, "never holds, so there is no sensitivity"],
    [trueNegatives + falsePositives, reference, "always holds, so there is no specificity"],
    [truePositives + falsePositives, test, "never holds, so there is no positive predictive value"],
    [trueNegatives + falseNegatives, test, "always holds, so there is no negative predictive value"],
  ];
  return margins
    .filter(([total]) => total === 0)
    .map(([, condition, consequence]) => ({
      code: "NOT_ESTIMABLE",
      message: `${printBriefly(condition)} ${consequence}.`,
    }));
}

function rCode({ test, reference, method, level }: Args): RCode {
  const interval =
    method === "EXACT"
      ? `binom.test(sum(x), length(x), conf.level = ${level})`
      : `suppressWarnings(prop.test(sum(x), length(x), correct = FALSE, conf.level = ${level}))`;
  return {
    packages: [],
    lines: [
      `share <- function(x) if (length(x)) c(mean(x), ${interval}$conf.int) else NA`,
      "likelihood_ratio <- function(in_cases, in_controls) {",
      "  variance <- 1 / sum(in_cases) - 1 / length(in_cases) + 1 / sum(in_controls) - 1 / length(in_controls)",
      `  margin <- if (is.finite(variance)) qnorm((1 + ${level}) / 2) * sqrt(max(0, variance)) else NA`,
      "  mean(in_cases) / mean(in_controls) * exp(c(0, -margin, margin))",
      "}",
      "",
      ...rCompleteRows({ test: rCondition(test), reference: rCondition(reference) }),
      "print(table(test = factor(rows$test, c(TRUE, FALSE)), reference = factor(rows$reference, c(TRUE, FALSE))))",
      "figures <- with(rows, rbind(",
      "  sensitivity = share(test[reference]),",
      "  specificity = share(!test[!reference]),",
      "  positive_predictive_value = share(reference[test]),",
      "  negative_predictive_value = share(!reference[!test]),",
      "  accuracy = share(!xor(test, reference)),",
      "  prevalence = share(reference),",
      "  positive_likelihood_ratio = likelihood_ratio(test[reference], test[!reference]),",
      "  negative_likelihood_ratio = likelihood_ratio(!test[reference], !test[!reference])",
      "))",
      'colnames(figures) <- c("estimate", "lower", "upper")',
      "print(figures)",
    ],
  };
}
