source(file.path(dirname(commandArgs(trailingOnly = TRUE)[1]), "survival", "fits.R"))

reference <- function(data, args) {
  rows <- rows_of(data, args)
  rows$y <- eval(str2lang(args$response), rows)
  variables <- model.frame(reformulate(args$groups), rows)
  rows$group <- if (ncol(variables) == 0) factor("") else interaction(variables, drop = TRUE, lex.order = TRUE, sep = ", ")
  curves <- lapply(levels(rows$group), function(key) {
    c(list(group = if (key == "") NA else key), curve_of(rows$y[rows$group == key], args$level))
  })
  c(list(n = nrow(rows), excluded = nrow(data) - nrow(rows), curves = curves), log_rank(rows, args$strata))
}

curve_of <- function(y, level) {
  fit <- survfit(y ~ 1, conf.int = level)
  points <- function(at) data.frame(
    time = at$time, events = at$n.event, survival = at$surv, standardError = at$std.err, lower = at$lower, upper = at$upper
  )
  steps <- cbind(points(summary(fit, censored = TRUE)), atRisk = fit$n.risk, censored = fit$n.censor)
  at <- points(summary(fit, times = c(0.5, 3, 7.25, 40), extend = TRUE))
  # With delayed entry, R gives the number at risk at the next step instead.
  start <- if (ncol(y) == 3) y[, "start"] else -1
  at$atRisk <- vapply(at$time, function(time) sum(start < time & time <= y[, ncol(y) - 1]), 0)
  table <- summary(fit, rmean = max(12, min(fit$time)))$table
  median <- setNames(as.list(tail(table, 3)), c("estimate", "lower", "upper"))
  half <- qnorm((1 + level) / 2) * table[["se(rmean)"]]
  mean <- if (min(fit$time) > 12) 12 else table[["rmean"]]
  list(
    n = nrow(y), events = sum(fit$n.event), median = median, steps = steps, at = at,
    restrictedMean = list(estimate = mean, lower = mean - half, upper = mean + half)
  )
}

log_rank <- function(rows, strata) {
  if (nlevels(rows$group) < 2) return(list(logRank = NA))
  formula <- as.formula(paste("y ~ group", strata))
  if (!any(rows$y[, "status"] == 1)) return(list(logRank = chi_square(NA, 0)))
  if (ncol(rows$y) == 2) {
    test <- tryCatch(survdiff(formula, rows), error = function(error) NULL)
    return(if (!is.null(test)) list(logRank = chi_square(test$chisq, sum(rowSums(as.matrix(test$exp)) > 0) - 1)))
  }
  # The exact partial likelihood of start-stop rows is slow, so each risk set is made a stratum.
  rows$site <- if (strata == "") 1 else rows$retest
  sets <- unique(data.frame(site = rows$site, time = rows$y[, "stop"])[rows$y[, "status"] == 1, ])
  stacked <- do.call(rbind, lapply(seq_len(nrow(sets)), function(set) {
    time <- sets$time[set]
    at_risk <- rows[rows$site == sets$site[set] & rows$y[, "start"] < time & time <= rows$y[, "stop"], ]
    data.frame(set, group = at_risk$group, one = 1, event = at_risk$y[, "status"] * (at_risk$y[, "stop"] == time))
  }))
  fit <- coxph(Surv(one, event) ~ group + strata(set), stacked, ties = "exact", iter.max = 0)
  list(logRank = chi_square(fit$score, sum(diag(fit$var) > 0)))
}
