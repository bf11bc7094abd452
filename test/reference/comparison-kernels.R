# Writes comparison-kernels.json from simulated data. Run from this folder.
set.seed(4)

normality <- lapply(c(3, 4, 5, 6, 11, 12, 60), function(n) {
  values <- round(rexp(n), 2)
  test <- shapiro.test(values)
  list(values = values, w = unname(test$statistic), p = test$p.value)
})

simulated_table <- function(rows, columns, n, association) {
  matrix(rmultinom(1, n, exp(rnorm(rows * columns, sd = association))), rows)
}
tables <- list(
  simulated_table(2, 2, 1e6, 0.01), simulated_table(2, 2, 2000, 1), simulated_table(2, 8, 200, 0.3),
  simulated_table(3, 3, 150, 0.4), simulated_table(5, 3, 80, 0.4), simulated_table(5, 5, 45, 0.3),
  diag(60, 3) + 1
)
fisher <- lapply(tables, function(counts) list(counts = counts, p = fisher.test(counts, workspace = 2e7)$p.value))

discordant <- list(c(0, 900), c(1200, 1000), c(1000000, 1003000), c(2e9, 2e9 - 2e5), c(2147483647, 2147483646))
mcnemar <- lapply(discordant, function(counts) {
  cells <- matrix(c(0, rev(counts), 0), 2)
  as_extreme <- pbinom(min(counts), sum(counts), 0.5)
  list(onlyA = counts[1], onlyB = counts[2], p = list(
    ASYMPTOTIC = mcnemar.test(cells, correct = FALSE)$p.value, CORRECTED = mcnemar.test(cells)$p.value,
    EXACT = min(1, 2 * as_extreme), MID_P = 2 * as_extreme - dbinom(min(counts), sum(counts), 0.5)
  ))
})

# The largest samples with an exact p-value, and the smallest without.
wilcoxon <- lapply(49:50, function(n) {
  values <- sample(2 * n) - 40.25 + rep(c(25.5, 0), each = n) + (1:(2 * n)) / 1000
  first <- head(values, n)
  list(values = values, rankSum = wilcox.test(first, tail(values, n))$p.value, signedRank = wilcox.test(first)$p.value)
})

jsonlite::write_json(
  list(normality = normality, fisher = fisher, mcnemar = mcnemar, wilcoxon = wilcoxon),
  "comparison-kernels.json", digits = NA, auto_unbox = TRUE
)
