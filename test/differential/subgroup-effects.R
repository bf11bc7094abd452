source(file.path(dirname(commandArgs(trailingOnly = TRUE)[1]), "survival", "fits.R"))

reference <- function(data, args) {
  formula <- as.formula(args$formula)
  rows <- rows_of(data, args)
  overall <- fit_any(formula, rows, args)
  if (overall$infinite) skip("an infinite estimate")
  factors <- lapply(args$by, function(by) {
    rows$subgroup <- eval(str2lang(by), rows)
    levels <- lapply(levels(factor(eval(str2lang(by), data))), function(key) {
      members <- droplevels(rows[rows$subgroup %in% key, ])
      c(list(key = key, n = nrow(members)), effect_in(formula, members, args))
    })
    known <- droplevels(transform(rows[!is.na(rows$subgroup), ], subgroup = factor(subgroup)))
    c(list(missing = nrow(rows) - nrow(known), levels = levels), interaction_in(formula, known, args))
  })
  p <- vapply(factors, function(factor) if (is.null(factor$interaction)) NaN else factor$interaction$p, 0)
  if (!anyNA(p)) factors <- Map(c, factors, holmP = p.adjust(p, "holm"))
  list(n = nrow(rows), overall = effect_of(overall, args), factors = factors)
}

effect_of <- function(fit, args) {
  table <- coefficients_of(fit, args$level)
  as.list(table[table$term == args$term, ])
}

# These two give nothing to compare where R has no finite fit.
effect_in <- function(formula, rows, args) {
  if (nrow(rows) == 0) return(list(effect = NA))
  fit <- tryCatch(fit_any(formula, rows, args), skip = function(reason) NULL, error = function(error) "failed")
  if (identical(fit, "failed")) return(list(effect = NA))
  if (is.null(fit) || fit$infinite || (!is.null(fit$naive.var) && length(unique(rows$subject)) < 3)) return(NULL)
  effect <- effect_of(fit, args)
  list(effect = if (is.na(effect$estimate)) NA else effect)
}

interaction_in <- function(formula, rows, args) {
  variable <- sub("treated", "", args$term)
  formulas <- lapply(c(". ~ . + subgroup", paste(". ~ . + subgroup *", variable)), function(more) update(formula, more))
  fits <- tryCatch(lapply(formulas, fit_any, rows, args), skip = function(reason) NULL, error = function(error) NULL)
  if (is.null(fits) || fits[[1]]$infinite || fits[[2]]$infinite) return(NULL)
  added <- setdiff(names(na.omit(coef(fits[[2]]))), names(coef(fits[[1]])))
  if (length(added) == 0) return(NULL)
  if (identical(args$family, "GAUSSIAN")) {
    test <- anova(fits[[1]], fits[[2]])[2, ]
    return(list(interaction = list(statistic = test$F, df = test$Df, p = test$`Pr(>F)`)))
  }
  if (is.null(fits[[2]]$naive.var)) {
    return(list(interaction = chi_square(2 * as.numeric(logLik(fits[[2]]) - logLik(fits[[1]])), length(added))))
  }
  if (length(unique(rows$subject)) <= length(added)) return(NULL)
  estimate <- coef(fits[[2]])[added]
  list(interaction = chi_square(sum(estimate * solve(vcov(fits[[2]])[added, added], estimate)), length(added)))
}
