source(file.path(dirname(commandArgs(trailingOnly = TRUE)[1]), "survival", "fits.R"))

reference <- function(data, args) {
  data$group <- factor(eval(str2lang(args$by), data))
  rows <- rows_of(data, args, "group")
  formula <- as.formula(args$formula)
  # R 4.2 leaves an offset in the fitted values of R-squared.
  if (identical(args$family, "GAUSSIAN") && grepl("offset", args$formula)) formula <- update(formula, y - exposure ~ . - offset(exposure))
  if (identical(args$family, "GAUSSIAN")) formula <- reformulate(labels(terms(formula)), formula[[2]])
  skip_single_levels(formula, rows)
  if (!identical(args$family, "GAUSSIAN")) fit_any(formula, rows, args)
  groups <- lapply(levels(data$group), function(key) {
    members <- droplevels(rows[rows$group == key, ])
    c(list(key = key, n = nrow(members)), fit_of(formula, members, args))
  })
  result <- list(n = nrow(rows), excluded = nrow(data) - nrow(rows), groups = groups)
  if (all(vapply(groups, function(group) is.data.frame(group$coefficients), NA))) result$tally <- tally_of(groups, args$alpha)
  result
}

# Gives nothing to compare where R has no finite fit.
fit_of <- function(formula, rows, args) {
  if (nrow(rows) == 0) return(list(coefficients = NA))
  fit <- tryCatch(fit_any(formula, rows, args), skip = function(reason) NULL, error = function(error) "failed")
  if (identical(fit, "failed")) return(list(coefficients = NA))
  if (is.null(fit) || fit$infinite || (!is.null(fit$naive.var) && length(unique(rows$subject)) < 4)) return(NULL)
  r_squared <- if (identical(args$family, "GAUSSIAN")) summary(fit)$r.squared else NA
  list(coefficients = coefficients_of(fit, args$level), rSquared = r_squared)
}

tally_of <- function(groups, alpha) {
  r_squared <- vapply(groups, function(group) as.numeric(group$rSquared), 0)
  cell <- function(members) {
    list(count = sum(members), meanRSquared = mean(r_squared[members]), sdRSquared = sd(r_squared[members]))
  }
  lapply(seq_len(nrow(groups[[1]]$coefficients)), function(j) {
    found <- do.call(rbind, lapply(groups, function(group) group$coefficients[j, ]))
    sign <- sign(found$estimate) * (found$p < alpha)
    list(
      term = found$term[1], positive = cell(sign %in% 1), negative = cell(sign %in% -1), neither = cell(sign %in% 0),
      notCalculable = cell(is.na(sign))
    )
  })
}
