reference <- function(data, args) {
  formula <- as.formula(args$formula)
  data$w <- if (is.null(args$weights)) 1 else eval(str2lang(args$weights), data)
  rows <- complete_rows(formula, data, "w")
  if (any(sapply(Filter(is.factor, model.frame(formula, rows)), nlevels) < 2)) skip("R stops at a factor of one level")
  outcomes <- model.response(model.frame(formula, rows))[rows$w > 0]
  if (args$family != "GAUSSIAN" && all(outcomes == 0)) stop("no events")
  if (args$family == "BINOMIAL" && all(outcomes == 1)) stop("one outcome")
  model <- list(rows = rows, family = args$family, level = args$level, excluded = nrow(data) - nrow(rows))
  fit <- fit_model(formula, model)
  switch(args$kind,
    residuals = describe_rows(fit, match(rownames(data), rownames(rows))),
    predictions = list(predictions = lapply(args$rows, predict_row, fit, model)),
    reduction = list(reduced = reduce(fit, model, args$alpha)),
    c(describe_fit(fit, model), against_null(fit, model))
  )
}

fit_model <- function(formula, model) {
  environment(formula) <- environment()
  if (model$family == "GAUSSIAN") {
    fit <- lm(formula, model$rows, weights = w)
    if (deviance(fit) < 1e-15) skip("an exact fit")
    return(fit)
  }
  # A smaller epsilon would also hide aliased columns from glm, so the fit is restarted to gain digits.
  fit <- glm(formula, tolower(model$family), model$rows, weights = w, maxit = 200)
  for (restart in 1:8) fit <- glm(formula, tolower(model$family), model$rows, weights = w, start = zeroed(coef(fit)))
  if (!fit$converged || deviance(fit) > fit$null.deviance + 1e-6) skip("glm diverges")
  fit
}

zeroed <- function(values) replace(values, is.na(values), 0)

standard_errors <- function(fit) sqrt(diag(vcov(fit)))

# With each further step, the error of an estimate that runs away grows by a factor, and the others' stay.
# Once R's probabilities have reached their floor, that error is a million times the estimate.
runs_away <- function(fit) {
  if (!inherits(fit, "glm")) return(logical(length(coef(fit))))
  first <- glm(formula(fit), family(fit), fit$data, weights = w, maxit = 200, epsilon = 1e-7)
  zeroed(standard_errors(fit) / standard_errors(first)) > 3 | zeroed(standard_errors(fit) / (1 + abs(coef(fit))) > 1e5 & abs(coef(fit)) > 10)
}

interval <- function(estimate, half_width, transform = identity) {
  lapply(list(estimate = estimate, lower = estimate - half_width, upper = estimate + half_width), transform)
}

describe_fit <- function(fit, model) {
  is_linear <- model$family == "GAUSSIAN"
  df <- if (is_linear) df.residual(fit) else Inf
  infinite <- runs_away(fit)
  coefficients <- lapply(seq_along(coef(fit)), function(j) {
    term <- names(coef(fit))[j]
    if (infinite[j]) return(list(term = term, standardError = NA, p = NA, lower = NA, upper = NA))
    estimate <- coef(fit)[[j]]
    error <- standard_errors(fit)[[j]]
    half_width <- qt((1 + model$level) / 2, df) * error
    c(
      list(term = term, standardError = error, statistic = estimate / error, p = 2 * pt(-abs(estimate / error), df)),
      interval(estimate, half_width),
      list(ratio = if (!is_linear && !is.na(estimate)) interval(estimate, half_width, exp))
    )
  })
  codes <- c("ALIASED", "INFINITE_ESTIMATE", "ROWS_IGNORED")[c(anyNA(coef(fit)), any(infinite), any(model$rows$w == 0))]
  result <- list(
    n = nobs(fit), excluded = model$excluded, warnings = data.frame(code = codes), coefficients = coefficients,
    deviance = deviance(fit), aic = AIC(fit), dropTests = drop_tests(fit)
  )
  # Under complete separation the deviance is 0, but for where the search stops.
  if (any(infinite) && deviance(fit) < 1e-4) result$deviance <- NULL
  if (is_linear) c(result, variance_explained(fit)) else result
}

# On the response less the offset, as later versions of R have it.
variance_explained <- function(fit) {
  if (!is.null(fit$offset)) fit$fitted.values <- fit$fitted.values - fit$offset
  fit$offset <- NULL
  overall <- summary(fit)
  f <- unname(overall$fstatistic)
  list(
    rSquared = overall$r.squared, adjustedRSquared = overall$adj.r.squared, sigma = overall$sigma,
    f = if (length(f)) list(statistic = f[1], df = f[2], dfResidual = f[3], p = pf(f[1], f[2], f[3], lower.tail = FALSE))
  )
}

against_null <- function(fit, model) {
  if (model$family == "GAUSSIAN") return(list(likelihoodRatio = NULL))
  df <- fit$df.null - fit$df.residual
  # glm starts its own null model from the fit, and can diverge from there if the outcomes are separated.
  null_deviance <- deviance(fit_model(as.formula(paste(c(deparse1(formula(fit)), labels(terms(fit))), collapse = " - ")), model))
  statistic <- if (df > 0) null_deviance - deviance(fit) else NA
  list(
    nullDeviance = null_deviance,
    likelihoodRatio = c(list(df = df), test_result(statistic, pchisq(statistic, df, lower.tail = FALSE)))
  )
}

# glm's deviances are good to about 1e-8, so a tiny difference of two has few digits.
test_result <- function(statistic, p) {
  if (isTRUE(statistic < 1e-4)) return(list(p = roughly(p, 1e-4)))
  list(statistic = roughly(statistic, max(1e-6, zeroed(1e-6 / statistic))), p = p)
}

drop_table <- function(fit) {
  table <- drop1(fit, test = if (inherits(fit, "glm")) "LRT" else "F")[-1, ]
  statistic <- ifelse(table$Df > 0, table[[ncol(table) - 1]], NA)
  data.frame(term = rownames(table), df = table$Df, statistic = statistic, p = table[[ncol(table)]])
}

as_term_test <- function(row) c(list(term = row$term, df = row$df), test_result(row$statistic, row$p))

drop_tests <- function(fit) {
  if (length(labels(terms(fit))) == 0) return(list())
  table <- drop_table(fit)
  lapply(seq_len(nrow(table)), function(i) as_term_test(table[i, ]))
}

reduce <- function(fit, model, alpha) {
  if (any(runs_away(fit)) && nobs(fit) < 10) skip("glm loses rank as its weights vanish")
  removed <- list()
  while (length(labels(terms(fit))) > 0) {
    table <- drop_table(fit)
    if (sum(table$p > 0.999, na.rm = TRUE) > 1) skip("the weakest terms tie")
    weakest <- table[if (any(table$df == 0)) max(which(table$df == 0)) else which.max(table$p), ]
    if (isTRUE(weakest$p < alpha)) break
    removed <- c(removed, list(as_term_test(weakest)))
    fit <- fit_model(as.formula(paste(deparse1(formula(fit)), "-", weakest$term)), model)
  }
  list(removed = removed, terms = as.list(labels(terms(fit))), model = describe_fit(fit, model))
}

describe_rows <- function(fit, places) {
  if (any(runs_away(fit))) skip("the residuals depend on where the search stops")
  # rstandard() leaves out the rows of weight 0, and divides rounding by rounding at a leverage of 1.
  standardized <- replace(rstandard(fit), hatvalues(fit) > 1 - 1e-6, NA)
  known <- unname(sort(standardized))
  spread <- function(values) unname(values[places])
  deviance <- residuals(fit, "deviance")
  # glm takes the outcome of a row of weight 0 for 0, so its own response residuals will not do.
  list(
    fitted = spread(fitted(fit)), RESPONSE = spread(model.response(model.frame(fit)) - fitted(fit)),
    PEARSON = spread(residuals(fit, "pearson")), DEVIANCE = spread(deviance * (abs(deviance) > 1e-6)),
    STANDARDIZED = spread(standardized[names(fitted(fit))]),
    qqPoints = data.frame(theoretical = qnorm(ppoints(length(known))), sample = known)
  )
}

predict_row <- function(row, fit, model) {
  row <- as.data.frame(row)
  if (any(runs_away(fit))) skip("a prediction may depend on where the search stops")
  predictors <- delete.response(terms(fit))
  x <- model.matrix(predictors, model.frame(predictors, row, xlev = fit$xlevels))
  if (qr(rbind(model.matrix(fit)[model$rows$w > 0, , drop = FALSE], x))$rank > fit$rank) return(list(estimate = NA))
  link <- predict(fit, row, se.fit = TRUE)
  if (model$family == "GAUSSIAN") {
    of_kind <- function(kind) {
      setNames(as.list(predict(fit, row, interval = kind, level = model$level)), c("estimate", "lower", "upper"))
    }
    return(list(standardError = link$se.fit, confidence = of_kind("confidence"), prediction = of_kind("prediction")))
  }
  mean_of <- if (model$family == "BINOMIAL") plogis else exp
  confidence <- interval(link$fit[[1]], qnorm((1 + model$level) / 2) * link$se.fit[[1]], mean_of)
  list(estimate = confidence$estimate, standardError = link$se.fit[[1]], confidence = confidence, prediction = NULL)
}
