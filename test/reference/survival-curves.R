# Writes survival-curves.json from simulated data. Run from the project's root: Rscript test/reference/survival-curves.R
library(survival)
set.seed(1958)

n <- 60
d <- data.frame(group = sample(0:2, n, TRUE), site = sample(0:1, n, TRUE), cause = sample(0:2, n, TRUE, c(1, 2, 1)))
d$stop <- ceiling(10 * rexp(n, 1 + d$group / 2))
d$start <- floor(d$stop * runif(n)^3)
d$event <- as.numeric(d$cause > 0)
times <- c(1, 4.5, 8)

curves <- function(formula) {
  fit <- survfit(formula, d)
  table <- summary(fit, rmean = 12)$table
  lapply(1:3, function(group) {
    at <- summary(fit[group], times = times, extend = TRUE)
    list(
      median = unname(table[group, c("median", "0.95LCL", "0.95UCL")]),
      restrictedMean = unname(table[group, c("rmean", "se(rmean)")]),
      at = c(at$surv, at$std.err, at$lower, at$upper, at$cumhaz, at$n.event)
    )
  })
}
stratified <- survdiff(Surv(stop, event) ~ group + strata(site), d)
incidence <- cmprsk::cuminc(d$stop, d$cause, d$group)
points <- cmprsk::timepoints(incidence, times)

jsonlite::write_json(list(
  data = as.list(d), times = times,
  curves = curves(Surv(stop, event) ~ group), delayedCurves = curves(Surv(start, stop, event) ~ group),
  logRank = survdiff(Surv(stop, event) ~ group, d)$chisq,
  stratified = list(statistic = stratified$chisq, expected = rowSums(stratified$exp)),
  delayedLogRank = coxph(Surv(start, stop, event) ~ factor(group), d, ties = "exact", iter.max = 0)$score,
  incidence = unname(points$est), incidenceVariance = unname(points$var), gray = unname(incidence$Tests[, "stat"])
), "test/reference/survival-curves.json", digits = I(11), auto_unbox = TRUE, na = "null")
