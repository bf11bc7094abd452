# Writes distributions.json: for each function, rows of its arguments followed by R's value.
# Run from the project's root: Rscript test/reference/distributions.R
tabulate_over <- function(f, ...) {
  grid <- expand.grid(...)
  unname(cbind(as.matrix(grid), do.call(f, unname(grid))))
}

reference <- list(
  normalUpperTail = tabulate_over(function(z) pnorm(z, lower.tail = FALSE), c(-8, 0, 1.96, 9, 37)),
  normalQuantile = tabulate_over(qnorm, c(1e-300, 1e-11, 0.001, 0.3, 0.975)),
  chiSquareUpperTail = tabulate_over(
    function(x, df) pchisq(x, df, lower.tail = FALSE), c(0.01, 3.84, 80, 1300), c(1, 2, 25, 31, 1000)
  ),
  tTwoSidedP = tabulate_over(function(t, df) 2 * pt(-t, df), c(1e-8, 2, 10, 36), c(1, 4.7, 30, 1e5, 1e7)),
  tQuantile = tabulate_over(qt, c(1e-12, 0.4, 0.975), c(1, 4.7, 30, 1e7)),
  fUpperTail = tabulate_over(function(f, a, b) pf(f, a, b, lower.tail = FALSE), c(0.1, 2, 20), c(2, 78), c(3, 100, 1e4)),
  binomialCdf = tabulate_over(pbinom, c(0, 12, 400, 990), c(30, 1000, 2000), 0.5),
  betaQuantile = tabulate_over(qbeta, c(0.025, 0.975), c(1, 7, 1e5), c(1, 93)),
  logGamma = tabulate_over(lgamma, c(0.001, 0.5, 3, 9.9, 171.5, 1e6)),
  tukeyUpperTail = tabulate_over(function(q, k, df) ptukey(q, k, df, lower.tail = FALSE), c(1, 4, 6), c(3, 12), c(5, 133)),
  tukeyQuantile = tabulate_over(qtukey, c(0.9, 0.99), c(2, 12), c(5, 133))
)
reference$chiSquareUpperTail <- rbind(reference$chiSquareUpperTail, c(1e4, 1e4, pchisq(1e4, 1e4, lower.tail = FALSE)))
writeLines(jsonlite::toJSON(reference, digits = I(15)), "test/reference/distributions.json")
