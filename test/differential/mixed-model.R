library(lme4)

reference <- function(data, args) {
  formula <- as.formula(args$formula)
  rows <- complete_rows(formula, data)
  if (any(sapply(Filter(is.factor, model.frame(nobars(formula), rows)), nlevels) < 2)) skip("a factor of one level")
  fit <- lmer(formula, rows, control = lmerControl(optimizer = "bobyqa", optCtrl = list(rhobeg = 0.2, rhoend = 1e-10)))
  estimates <- fixef(fit, add.dropped = TRUE)
  errors <- unname(coef(summary(fit))[, "Std. Error"][match(names(estimates), names(fixef(fit)))])
  half_widths <- qnorm((1 + args$level) / 2) * errors
  group_sd <- if (isSingular(fit)) 0 else as.data.frame(VarCorr(fit))$sdcor[1]
  groups <- ngrps(fit)[[1]]
  codes <- c("ALIASED", "SINGULAR_FIT", "FEW_CLUSTERS")[c(anyNA(estimates), isSingular(fit), groups < 10)]
  list(
    n = nobs(fit), groups = groups, warnings = data.frame(code = codes), sigma = sigma(fit),
    groupSd = roughly(group_sd, 1e-4), intraclassCorrelation = roughly(group_sd^2 / (group_sd^2 + sigma(fit)^2), 1e-4),
    remlCriterion = REMLcrit(fit),
    coefficients = data.frame(
      term = names(estimates), estimate = estimates, standardError = errors, statistic = estimates / errors,
      p = 2 * pnorm(-abs(estimates / errors)), lower = estimates - half_widths, upper = estimates + half_widths,
      row.names = NULL
    )
  )
}
