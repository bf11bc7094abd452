library(car)

reference <- function(data, args) {
  formula <- as.formula(args$formula)
  rows <- complete_rows(formula, data)
  rows$flag <- factor(rows$flag)
  if (any(sapply(Filter(is.factor, model.frame(formula, rows)), nlevels) < 2)) skip("R stops at a factor of one level")
  if (deviance(lm(formula, rows)) < 1e-15) skip("an exact fit")
  switch(args$kind,
    tukey = list(tukey = tukey(formula, rows, args)),
    cells = cell_tests(rows$y, interaction(model.frame(formula, rows)[-1], drop = TRUE)),
    sums_of_squares(formula, rows, args$type)
  )
}

sums_of_squares <- function(formula, rows, type) {
  usual <- options(contrasts = c(if (type == "III") "contr.sum" else "contr.treatment", "contr.poly"))
  on.exit(options(usual))
  fit <- lm(formula, rows)
  table <- if (type == "I") anova(fit) else Anova(fit, type = type, singular.ok = TRUE)
  # R leaves out, or leaves blank, a term that adds nothing.
  terms <- as.data.frame(table)[match(labels(terms(fit)), rownames(table)), ]
  df <- ifelse(is.na(terms$Df), 0, terms$Df)
  squares <- ifelse(df > 0, terms$"Sum Sq", 0)
  if_tested <- function(values) ifelse(df > 0, values, NA)
  list(
    n = nobs(fit),
    terms = data.frame(
      term = labels(terms(fit)), df = df, sumOfSquares = squares, f = if_tested(terms[[ncol(terms) - 1]]),
      p = if_tested(terms[[ncol(terms)]]), partialEtaSquared = if_tested(squares / (squares + deviance(fit)))
    ),
    residual = list(df = df.residual(fit), sumOfSquares = deviance(fit))
  )
}

tukey <- function(formula, rows, args) {
  fit <- aov(formula, rows)
  if (df.residual(fit) < 2) skip("R has no studentized range on 1 df")
  if (!args$term %in% trimws(rownames(summary(fit)[[1]]))) skip("TukeyHSD has no table for a term that adds nothing")
  table <- tryCatch(TukeyHSD(fit, args$term, conf.level = args$level)[[1]], error = function(error) skip("TukeyHSD fails"))
  lapply(seq_len(nrow(table)), function(i) {
    contrast <- list(contrast = rownames(table)[i], estimate = table[i, 1], lower = table[i, 2], upper = table[i, 3])
    # Further out, R's p is the error of its quadrature.
    if (isTRUE(table[i, 4] < 1e-6)) contrast else c(contrast, p = table[i, 4])
  })
}

cell_tests <- function(y, cells) {
  levene <- function(center) {
    test <- leveneTest(y, cells, center = center)
    # With no spread in the distances, R divides by rounding.
    if (!isTRUE(test[1, 2] < 1e20)) return(list(p = NA))
    list(statistic = test[1, 2], df = test$Df[1], dfResidual = test$Df[2], p = test[1, 3])
  }
  welch <- if (min(table(cells)) > 1) oneway.test(y ~ cells)
  list(
    levene = levene(median), aboutMean = levene(mean),
    welch = if (is.null(welch)) list(p = NA) else list(
      statistic = welch$statistic[[1]], df = welch$parameter[[1]], dfResidual = welch$parameter[[2]], p = welch$p.value
    )
  )
}
