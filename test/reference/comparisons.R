# Writes comparisons.json from simulated data. Run from this folder.
suppressPackageStartupMessages(source("../differential/comparisons.R"))
set.seed(11)

n <- 40
data <- data.frame(
  arm = sample(c("control", "treated"), n, TRUE), site = sample(c("east", "north", "south"), n, TRUE),
  before = round(rnorm(n, 50, 4), 1), score = sample(0:6, n, TRUE), outcome = rbinom(n, 1, 0.4)
)
data$after <- round(data$before + 2 * data$outcome + rnorm(n), 1)
data$before[c(3, 17)] <- NA
data$site[c(5, 17)] <- NA

case <- function(kind, ..., method = NULL) {
  args <- list(kind = kind, columns = I(c(...)), method = method, level = 0.9)
  list(args = args, expected = suppressMessages(suppressWarnings(reference(data, args))))
}
cases <- list(
  case("summary", "before"), case("compare", "before", "arm"), case("compare", "score", "site"),
  case("paired", "after", "before"), case("correlation", "before", "after", method = "PEARSON"),
  case("correlationMatrix", "before", "after", "score", method = "SPEARMAN"),
  case("crossTable", "arm", "outcome"), case("crossTable", "site", "score"),
  case("baselineTable", "arm", "before", "site", "outcome == 1"), case("baselineTable", "site", "before", "arm"),
  case("mcnemar", "outcome", "before > 52", method = "MID_P"), case("roc", "outcome", "score"),
  case("rocComparison", "outcome", "after", "before"), case("blandAltman", "after", "before"),
  case("diagnosticAccuracy", "after > 51", "outcome", method = "EXACT")
)
jsonlite::write_json(
  list(data = as.list(data), cases = cases), "comparisons.json",
  auto_unbox = TRUE, digits = I(10), na = "null", null = "null"
)
