# Cox and regression fits that the survival topics share.
library(survival)

numbers <- function(x) I(unname(as.numeric(x)))
chi_square <- function(statistic, df) {
  if (df == 0) return(list(statistic = NA, df = 0, p = NA))
  list(statistic = unname(statistic), df = df, p = pchisq(unname(statistic), df, lower.tail = FALSE))
}

# The complete rows, with the weights as the column w.
rows_of <- function(data, args, also = character()) {
  data$w <- if (is.null(args$weights)) 1 else eval(str2lang(args$weights), data)
  rows <- complete_rows(as.formula(args$formula), data, c("w", also))
  if (nrow(rows) == 0) stop("no rows")
  rows
}

skip_single_levels <- function(formula, rows) {
  frame <- model.frame(delete.response(terms(formula)), rows)
  is_single <- vapply(frame, function(column) is.factor(column) && nlevels(column) < 2, NA)
  if (any(is_single)) skip("R fits no factor of one level")
}

information_inverse <- function(fit) if (is.null(fit$naive.var)) fit$var else fit$naive.var

# With `infinite`: whether a coefficient loses its information when the search is let go far.
fit_cox <- function(formula, rows, ties = "efron") {
  skip_single_levels(formula, rows)
  environment(formula) <- environment()
  attempt <- function(...) coxph(formula, rows, weights = w, ties = tolower(ties), model = TRUE, ...)
  if (!any(model.response(model.frame(formula, rows))[, "status"] == 1)) stop("no events")
  fit <- tryCatch(attempt(eps = 1e-11, iter.max = 100), error = function(error) skip(conditionMessage(error)))
  if (is.null(coef(fit))) return(c(fit, infinite = FALSE))
  # R does not always mark an aliased column, and marks one whose information vanishes on the way.
  first_variance <- diag(information_inverse(attempt(iter.max = 0)))
  aliased <- first_variance == 0
  fit$coefficients[aliased] <- NA
  growth <- (diag(information_inverse(fit)) / first_variance)[!aliased]
  fit$infinite <- any(is.na(coef(fit)[!aliased]) | growth == 0 | growth > 1e7)
  if (!fit$infinite && any(growth > 1e4)) skip("R stops too soon to tell a flat maximum from none")
  fit
}

fit_any <- function(formula, rows, args) {
  if (grepl("Surv", args$formula)) return(fit_cox(formula, rows, args$ties))
  skip_single_levels(formula, rows)
  environment(formula) <- environment()
  if (args$family == "GAUSSIAN") {
    fit <- lm(formula, rows, weights = w)
    if (df.residual(fit) == 0 || sigma(fit) < 1e-8) skip("an exact fit has no tests")
    fit$infinite <- FALSE
    return(fit)
  }
  y <- model.response(model.frame(formula, rows))
  if (all(y == 0) || (args$family == "BINOMIAL" && all(y == 1))) stop("one outcome")
  first <- glm(formula, tolower(args$family), rows, weights = w, maxit = 100)
  fit <- glm(formula, tolower(args$family), rows, weights = w, start = replace(coef(first), is.na(coef(first)), 0))
  fit$infinite <- any(abs(coef(fit) - coef(first)) > 0.01, na.rm = TRUE)
  fit
}

coefficients_of <- function(fit, level) {
  estimate <- coef(fit)
  error <- replace(sqrt(diag(vcov(fit))), is.na(estimate), NA)
  df <- if (identical(class(fit), "lm")) df.residual(fit) else Inf
  half <- qt((1 + level) / 2, df) * error
  data.frame(
    term = names(estimate), estimate = estimate, standardError = error, p = 2 * pt(-abs(estimate / error), df),
    lower = estimate - half, upper = estimate + half, row.names = NULL
  )
}
