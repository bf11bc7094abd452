import { rColumn } from "../../../language/r/translate.js";
import type { Expression } from "../../../language/syntax.js";

export const rNumbers = (expression: Expression): string => `as.double(${rColumn(expression)})`;
export const rCondition = (expression: Expression): string => `as.logical(${rColumn(expression)})`;

/** Makes the data frame `rows`: the complete rows of these columns, each given as R code. */
export function rCompleteRows(columns: Record<string, string>): string[] {
  const assignments = Object.entries(columns).map(([name, code]) => `  ${name} = ${code}`);
  return ["rows <- na.omit(data.frame(", assignments.join(",\n"), "))"];
}

/** R's own printing of a test hides a p-value below 2.2e-16. */
export const R_REPORT = [
  "report <- function(test) {",
  '  cat("\\n", trimws(test$method), "\\n", sep = "")',
  "  if (length(test$conf.int)) print(c(test$estimate, lower = test$conf.int[1], upper = test$conf.int[2]))",
  "  print(c(test$statistic, test$parameter, p = test$p.value))",
  "}",
];

export const R_SUMMARY = [
  "summary_of <- function(x) c(n = length(x), mean = mean(x), sd = sd(x), quantile(x))",
  "normality <- function(x) {",
  "  if (length(x) < 3 || length(x) > 5000 || diff(range(x)) == 0) return(c(W = NA, p = NA))",
  "  with(shapiro.test(x), c(statistic, p = p.value))",
  "}",
];
