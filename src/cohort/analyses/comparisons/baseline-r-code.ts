import { printExpression } from "../../../language/print.js";
import { rText } from "../../../language/r/literals.js";
import { rColumn } from "../../../language/r/translate.js";
import type { Expression } from "../../../language/syntax.js";
import { R_SUMMARY } from "./r-code.js";

const OVERALL_ONLY = [
  "describe <- function(name, x) {",
  '  cat("\\n", name, "\\n", sep = "")',
  "  x <- x[!is.na(x)]",
  "  if (is.numeric(x)) print(c(summary_of(x), normality(x)))",
  "  else print(cbind(count = table(factor(x)), percent = 100 * prop.table(table(factor(x)))))",
  "}",
];

const BY_GROUP = [
  "describe_number <- function(x, group) {",
  "  samples <- split(x, group)",
  "  print(t(sapply(c(samples, overall = list(x)), function(x) c(summary_of(x), normality(x)))))",
  "  variances <- sapply(samples, var)",
  "  test <- if (length(unique(group)) == 2) t.test else oneway.test",
  "  print(c(p = tryCatch(test(x ~ factor(group))$p.value, error = function(cause) NA)))",
  "  if (nlevels(group) == 2) {",
  "    print(c(standardized_difference = abs(mean(samples[[1]]) - mean(samples[[2]])) / sqrt(mean(variances))))",
  "  }",
  "}",
  "describe_category <- function(x, group) {",
  "  counts <- table(group, factor(x))",
  "  with_overall <- rbind(counts, overall = colSums(counts))",
  "  print(with_overall)",
  "  print(100 * with_overall / rowSums(with_overall))",
  "  tested <- counts[rowSums(counts) > 0, , drop = FALSE]",
  "  if (min(dim(tested)) < 2) return(invisible())",
  "  print(c(p = suppressWarnings(chisq.test(tested, correct = FALSE))$p.value))",
  "  if (nlevels(group) == 2 && any(counts[1, ] > 0 & counts[2, ] > 0)) {",
  "    # Yang and Dalton's distance between the groups' shares of all levels but the first.",
  "    shares <- prop.table(counts, 1)[, -1, drop = FALSE]",
  "    covariance <- diag(colMeans(shares), ncol(shares)) - crossprod(shares) / 2",
  "    print(c(standardized_difference = sqrt(unname(mahalanobis(shares[1, ], shares[2, ], covariance)))))",
  "  }",
  "}",
  "describe <- function(name, x) {",
  '  cat("\\n", name, "\\n", sep = "")',
  "  known <- !is.na(x) & !is.na(group)",
  "  if (is.numeric(x)) describe_number(x[known], group[known])",
  "  else if (any(known)) describe_category(x[known], group[known])",
  "}",
];

export function rBaselineTable(variables: Expression[], by: Expression | null): string[] {
  const grouping = by
    ? [`by <- ${rColumn(by)}`, "group <- factor(replace(by, is.na(by), NA))", "print(table(group))"]
    : [];
  return [
    ...R_SUMMARY,
    ...(by ? BY_GROUP : OVERALL_ONLY),
    "",
    ...grouping,
    ...variables.map((variable) => `describe(${rText(printExpression(variable))}, ${rColumn(variable)})`),
  ];
}
