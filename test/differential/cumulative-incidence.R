reference <- function(data, args) {
  value <- function(expression) eval(str2lang(expression), data)
  rows <- na.omit(data.frame(time = value(args$time), cause = value(args$cause), group = if (is.null(args$by)) "" else value(args$by)))
  if (!any(rows$cause != 0)) stop("no events")
  group <- factor(rows$group)
  fit <- cmprsk::cuminc(rows$time, rows$cause, group)
  cells <- expand.grid(group = levels(group), cause = sort(setdiff(rows$cause, 0)), stringsAsFactors = FALSE)
  curves <- lapply(seq_len(nrow(cells)), function(i) {
    points <- cmprsk::timepoints(fit[i], c(0.5, 2, 3, 7.25, 15))
    estimate <- c(points$est)
    error <- sqrt(pmax(0, c(points$var)))
    half <- qnorm((1 + args$level) / 2) * error / abs(estimate * log(estimate))
    limit <- function(sign) ifelse(estimate == 0, 0, ifelse(estimate > 1 - 1e-12, NA, exp(-exp(log(-log(estimate)) + sign * half))))
    list(
      cause = as.character(cells$cause[i]), group = if (is.null(args$by)) NA else cells$group[i],
      pointsAt = data.frame(estimate, standardError = error, lower = limit(1), upper = limit(-1))
    )
  })
  gray <- if (nlevels(group) < 2) NA else {
    # cmprsk marks a singular variance with a statistic of -1.
    statistic <- replace(fit$Tests[, "stat"], fit$Tests[, "stat"] < 0, NA)
    df <- fit$Tests[, "df"]
    data.frame(term = rownames(fit$Tests), statistic, df, p = pchisq(statistic, df, lower.tail = FALSE), row.names = NULL)
  }
  list(n = nrow(rows), excluded = nrow(data) - nrow(rows), curves = curves, gray = gray)
}
