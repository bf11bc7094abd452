import { type CorrelationMethod, correlation } from "../../compute/stats/compare/correlation.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import { printBriefly } from "../../language/print.js";
import type { Expression } from "../../language/syntax.js";
import { completePairs, type Pair } from "./comparisons/columns.js";
import { rCompleteRows, rNumbers } from "./comparisons/r-code.js";
import { defineAnalysis } from "./definition.js";

export interface CorrelationOptions {
  method: CorrelationMethod;
  level: number;
}

export default defineAnalysis({
  name: "correlation",
  expressions: ({ a, b }: Pair & CorrelationOptions) => [a, b],
  prepare: (frame, args) => completePairs(frame, args, asNumbers, 3),
  fit: ({ a, b, usage }, args) => ({
    ...usage,
    ...correlation(a, b, args.method, args.level),
    warnings: [...usage.warnings, ...constantWarnings(a, args.a), ...constantWarnings(b, args.b)],
  }),
  parts: {},
  rCode: ({ args }) => ({
    packages: [],
    lines: [
      ...rCorrelate(args),
      "",
      ...rCompleteRows({ a: rNumbers(args.a), b: rNumbers(args.b) }),
      "print(correlate(rows$a, rows$b))",
    ],
  }),
});

/** `values` has none missing. */
export function constantWarnings(values: Float64Array, expression: Expression): Warning[] {
  if (values.length === 0 || values.some((value) => value !== values[0])) return [];
  return [{ code: "NO_VARIATION", message: `${printBriefly(expression)} does not vary, so it has no correlation.` }];
}

/** Defines `correlate(a, b)`, for two vectors without missing values. */
export function rCorrelate({ method, level }: CorrelationOptions): string[] {
  const pearson = [
    `    test <- cor.test(a, b, conf.level = ${level})`,
    "    figures[2:4] <- c(test$estimate, test$statistic, test$p.value)",
    "    if (n > 3) figures[5:6] <- test$conf.int",
  ];
  const spearman = [
    "    # Spearman's coefficient is Pearson's of the ranks. The interval is Bonett and Wright's.",
    "    test <- cor.test(rank(a), rank(b))",
    "    figures[2:4] <- c(test$estimate, test$statistic, test$p.value)",
    `    z <- c(-1, 1) * qnorm((1 + ${level}) / 2)`,
    "    if (n > 3) figures[5:6] <- tanh(atanh(test$estimate) + z * sqrt((1 + test$estimate^2 / 2) / (n - 3)))",
  ];
  return [
    "correlate <- function(a, b) {",
    "  n <- length(a)",
    "  figures <- c(n = n, estimate = NA, t = NA, p = NA, lower = NA, upper = NA)",
    "  if (n > 2 && sd(a) > 0 && sd(b) > 0) {",
    ...(method === "PEARSON" ? pearson : spearman),
    "  }",
    "  figures",
    "}",
  ];
}
