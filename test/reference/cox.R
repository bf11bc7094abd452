# Writes cox.json from simulated data. Run from the project's root: Rscript test/reference/cox.R
library(survival)
set.seed(1972)

n <- 45
d <- data.frame(
  age = round(rnorm(n, 60, 10)), arm = rbinom(n, 1, 0.5), site = sample(0:2, n, TRUE),
  family = sample(0:24, n, TRUE), weight = round(runif(n, 0.3, 3), 1), shift = round(runif(n), 1)
)
d$stop <- ceiling(8 * rexp(n, exp(0.04 * (d$age - 60) - 0.6 * d$arm)))
d$start <- floor(d$stop * runif(n)^2)
d$event <- rbinom(n, 1, 0.75)

model <- function(ties, start = FALSE, strata = FALSE, weights = FALSE, offset = FALSE, cluster = FALSE) {
  formula <- reformulate(
    c("age", "arm", if (strata) "strata(site)", if (offset) "offset(shift)", if (cluster) "cluster(family)"),
    if (start) quote(Surv(start, stop, event)) else quote(Surv(stop, event))
  )
  d$w <- if (weights) d$weight else 1
  fit <- coxph(formula, d, weights = w, ties = tolower(ties), robust = cluster, model = TRUE, eps = 1e-11)
  curve <- survfit(fit, newdata = data.frame(age = 70, arm = 1, shift = 0.5, site = 1))
  curve <- summary(curve, times = c(2, 5, 9), extend = TRUE)
  list(
    options = list(ties = ties, start = start, strata = strata, weights = weights, offset = offset, cluster = cluster),
    estimates = unname(coef(fit)), standardErrors = unname(sqrt(diag(vcov(fit)))), logLikelihood = fit$loglik[2],
    tests = unname(c(2 * diff(fit$loglik), fit$wald.test, fit$score)),
    concordance = unname(fit$concordance[c("concordance", "std")]),
    proportionalHazards = unname(cox.zph(fit)$table[, "chisq"]),
    martingale = unname(residuals(fit)),
    schoenfeld = unname(residuals(fit, "schoenfeld")[, 1]), scaled = unname(residuals(fit, "scaledsch")[, 2]),
    curve = c(curve$surv, curve$lower, curve$upper)
  )
}

models <- list(
  model("EFRON"),
  model("BRESLOW", weights = TRUE, offset = TRUE),
  model("EFRON", strata = TRUE, weights = TRUE, cluster = TRUE),
  model("EFRON", start = TRUE),
  model("BRESLOW", start = TRUE, strata = TRUE, cluster = TRUE),
  model("EFRON", start = TRUE, strata = TRUE, weights = TRUE, offset = TRUE, cluster = TRUE)
)
jsonlite::write_json(list(data = as.list(d), models = models), "test/reference/cox.json", digits = I(11), auto_unbox = TRUE)
