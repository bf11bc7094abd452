source(file.path(dirname(commandArgs(trailingOnly = TRUE)[1]), "survival", "fits.R"))

reference <- function(data, args) {
  rows <- rows_of(data, args)
  fit <- fit_cox(as.formula(args$formula), rows, args$ties)
  clusters <- if (grepl("cluster", args$formula)) length(unique(rows$subject)) else if (!is.null(fit$naive.var)) nrow(rows)
  if (identical(clusters, 1L)) skip("one cluster")
  if (args$kind == "fit") summary_of(fit, clusters, data, args) else curves_and_residuals(fit, rows, data, args)
}

summary_of <- function(fit, clusters, data, args) {
  counts <- list(n = fit$n, excluded = nrow(data) - fit$n, events = fit$nevent)
  if (is.null(coef(fit))) return(c(counts, logLikelihood = fit$loglik, concordance = fit$concordance[["concordance"]]))
  if (fit$infinite) {
    # Which columns R drops then depends on where its search stopped.
    if (anyNA(coef(fit))) skip("infinite and aliased")
    return(c(counts, list(warnings = warnings_of(fit, clusters), score = chi_square(fit$score, length(coef(fit))))))
  }
  df <- sum(!is.na(coef(fit)))
  result <- c(counts, list(
    warnings = warnings_of(fit, clusters), coefficients = coefficients_of(fit, args$level), logLikelihood = fit$loglik[2],
    likelihoodRatio = chi_square(2 * diff(fit$loglik), df), score = chi_square(fit$score, df),
    concordance = fit$concordance[["concordance"]], concordanceStandardError = fit$concordance[["std"]]
  ))
  if (is.null(clusters) || min(clusters, fit$nevent) > df + 1) result$wald <- chi_square(fit$wald.test, df)
  tests <- if (df > 0 && fit$nevent > 2 * df) tryCatch(cox.zph(fit)$table, error = function(error) NULL)
  if (!is.null(tests)) {
    result$proportionalHazards <- data.frame(
      term = rownames(tests), statistic = tests[, "chisq"], df = tests[, "df"], p = tests[, "p"], row.names = NULL
    )
  }
  result
}

warnings_of <- function(fit, clusters) {
  df <- sum(!is.na(coef(fit)))
  data.frame(code = as.character(c(
    if (anyNA(coef(fit))) "ALIASED", if (fit$infinite) "INFINITE_ESTIMATE", if (fit$nevent < 10 * df) "FEW_EVENTS",
    if (!is.null(clusters) && clusters < 20 && df > 0) "FEW_CLUSTERS"
  )))
}

curves_and_residuals <- function(fit, rows, data, args) {
  if (fit$infinite || anyNA(coef(fit)) || fit$nevent < 2) skip("no finite fit")
  by_stratum <- function(curves, read) lapply(seq_len(max(1, length(curves$strata))), function(i) {
    read(if (is.null(curves$strata)) curves else curves[i])
  })
  schoenfeld <- residuals(fit, "schoenfeld")
  scaled <- residuals(fit, "scaledsch")
  retest <- if (grepl("strata", args$formula)) sort(unique(rows$retest)) else NA
  adjusted <- survfit(fit, data.frame(x = 1.5, flag = TRUE, exposure = 2, retest), conf.int = args$level)
  list(
    martingaleResiduals = numbers(residuals(fit)[match(rownames(data), rownames(rows))]),
    schoenfeldResiduals = list(
      times = numbers(rownames(schoenfeld)),
      # A scaled residual is a sum of terms near 1, each right to 1e-7, and can be near 0 itself.
      terms = lapply(1:2, function(j) {
        list(residuals = numbers(schoenfeld[, j]), scaled = roughly(numbers(scaled[, j]), 1e-4))
      })
    ),
    baselineCurves = by_stratum(survfit(fit), function(curve) {
      list(steps = data.frame(time = curve$time, cumulativeHazard = curve$cumhaz))
    }),
    adjustedCurves = by_stratum(adjusted, function(curve) {
      at <- summary(curve, times = c(0.5, 3, 7.25), extend = TRUE)
      list(at = data.frame(survival = at$surv, lower = at$lower, upper = at$upper, cumulativeHazard = at$cumhaz))
    })
  )
}
