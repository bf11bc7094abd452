library(pROC)

reference <- function(data, args) {
  column <- function(code) rep(eval(parse(text = code), data), length.out = nrow(data))
  columns <- lapply(args$columns, column)
  if (args$kind %in% c("summary", "baselineTable", "correlationMatrix")) return(references[[args$kind]](columns, args))
  known <- do.call(complete.cases, unname(columns))
  stopifnot(any(known))
  figures <- do.call(references[[args$kind]], c(unname(lapply(columns, `[`, known)), list(args)))
  figures <- c(list(n = sum(known), excluded = sum(!known)), figures)
  if (args$kind == "rocComparison") list(comparison = figures) else figures
}

or_na <- function(value) tryCatch(value, error = function(cause) NA)
interval <- function(estimate, ends) list(estimate = unname(estimate), lower = ends[1], upper = ends[2])
as_test <- function(test) {
  or_na(if (!is.finite(test$statistic)) NA else
    list(statistic = unname(test$statistic), df = unname(c(test$parameter, NA)[1]), p = test$p.value))
}
summary_of <- function(x) {
  quartiles <- setNames(as.list(quantile(x)), c("min", "q1", "median", "q3", "max"))
  normality <- as_test(shapiro.test(x))
  # R's rounding shows when three values are all but evenly spaced, or two of them are tied.
  if (length(x) == 3 && is.list(normality)) normality$p <- NULL
  c(list(n = length(x), mean = mean(x), sd = sd(x), shapiroWilk = normality), quartiles)
}

correlate <- function(a, b, args) {
  test <- cor.test(a, b, method = tolower(args$method), exact = FALSE, conf.level = args$level)
  r <- unname(test$estimate)
  if (isTRUE(abs(r) > 1 - 1e-12)) return(list(estimate = r))
  spread <- qnorm((1 + args$level) / 2) * sqrt((1 + r^2 / 2) / (length(a) - 3))
  ends <- if (length(a) < 4) c(NA, NA) else if (args$method == "PEARSON") test$conf.int else tanh(atanh(r) + c(-spread, spread))
  stopifnot(length(a) > 2)
  c(interval(r, ends), p = test$p.value)
}

# fisher.test() finds these to about 1e-4 only.
conditional_odds_ratio <- function(counts, level) {
  totals <- c(colSums(counts), sum(counts[1, ]))
  support <- max(0, totals[3] - totals[2]):min(totals[1], totals[3])
  expectation <- function(values, log_odds) {
    log_weights <- dhyper(support, totals[1], totals[2], totals[3], log = TRUE) + log_odds * support
    weighted.mean(values, exp(log_weights - max(log_weights)))
  }
  solve_for <- function(values, target) exp(uniroot(function(x) expectation(values, x) - target, c(-30, 30), tol = 1e-12)$root)
  rough <- fisher.test(counts, conf.level = level)
  refined <- function(value, ...) if (value %in% c(0, Inf)) value else solve_for(...)
  interval(refined(rough$estimate, support, counts[1]), c(
    refined(rough$conf.int[1], support >= counts[1], (1 - level) / 2),
    refined(rough$conf.int[2], support <= counts[1], (1 - level) / 2)
  ))
}

baseline_row <- function(x, group) {
  known <- !is.na(x) & !is.na(group)
  x <- x[known]
  group <- group[known]
  samples <- unname(split(x, group))
  if (is.numeric(x)) {
    cells <- lapply(samples, function(values) list(summary = summary_of(values)))
    p <- or_na(if (length(unique(group)) == 2) t.test(x ~ group)$p.value else oneway.test(x ~ droplevels(group))$p.value)
    difference <- or_na(abs(mean(samples[[1]]) - mean(samples[[2]])) / sqrt(mean(sapply(samples, var))))
  } else {
    counts <- table(group, factor(x))
    shares <- unclass(prop.table(counts, 1))
    cells <- lapply(seq_along(samples), function(k) {
      list(counts = data.frame(level = colnames(counts), count = counts[k, ], percent = 100 * shares[k, ], row.names = NULL))
    })
    p <- or_na(chisq.test(x, group, correct = FALSE)$p.value)
    covariance <- function(p) diag(p, length(p)) - p %o% p
    difference <- or_na(sqrt(mahalanobis(shares[1, -1], shares[2, -1], (covariance(shares[1, -1]) + covariance(shares[2, -1])) / 2)))
  }
  list(cells = cells, p = p, standardizedDifference = if (nlevels(group) == 2) unname(difference) else NA)
}

roc_curve <- function(outcome, marker) roc(as.logical(outcome), marker, levels = c(FALSE, TRUE), direction = "<")

references <- list(
  summary = function(columns, args) c(summary_of(na.omit(columns[[1]] + 0)), missing = sum(is.na(columns[[1]]))),

  compare = function(x, by, args) {
    by <- factor(by)
    groups <- lapply(levels(by), function(key) list(key = key, summary = summary_of(x[by == key])))
    rank_test <- kruskal.test(x, by)
    one_way <- or_na(oneway.test(x ~ by))
    figures <- list(groups = groups, kruskalWallis = as_test(rank_test), welchAnova = as_test(one_way))
    if (is.list(figures$welchAnova)) figures$welchAnova$dfResidual <- unname(one_way$parameter[2])
    if (nlevels(by) > 2) return(c(figures, difference = NA, welch = NA, student = NA, mannWhitney = NA))
    c(figures, list(
      difference = interval(-diff(tapply(x, by, mean))[[1]], or_na(t.test(x ~ by, conf.level = args$level)$conf.int)),
      welch = as_test(t.test(x ~ by)), student = as_test(t.test(x ~ by, var.equal = TRUE)),
      mannWhitney = as_test(wilcox.test(x ~ by))
    ))
  },

  paired = function(a, b, args) {
    stopifnot(length(a) > 1)
    test <- as_test(t.test(a, b, paired = TRUE))
    ends <- if (is.list(test)) t.test(a, b, paired = TRUE, conf.level = args$level)$conf.int else NA
    list(difference = interval(mean(a - b), ends), t = test, wilcoxon = as_test(wilcox.test(a, b, paired = TRUE)))
  },

  correlation = correlate,

  correlationMatrix = function(columns, args) {
    cell <- function(a, b) {
      known <- complete.cases(a, b)
      c(list(n = sum(known)), if (sum(known) > 2) correlate(a[known], b[known], args))
    }
    list(cells = lapply(columns, function(a) lapply(columns, cell, a)))
  },

  crossTable = function(rows, columns, args) {
    counts <- unclass(table(factor(rows), factor(columns)))
    stopifnot(min(dim(counts)) > 1)
    figures <- list(
      rowLevels = rownames(counts), columnLevels = colnames(counts), counts = unname(counts),
      expected = unname(chisq.test(counts)$expected), chiSquare = as_test(chisq.test(counts)),
      uncorrected = as_test(chisq.test(counts, correct = FALSE)), fisherP = fisher.test(counts, workspace = 2e7)$p.value
    )
    if (length(counts) > 4) return(c(figures, oddsRatio = NA, conditionalOddsRatio = NA))
    fit <- glm(counts[, 2:1] ~ c(0, 1), binomial, control = list(epsilon = 1e-14))
    c(figures, list(
      oddsRatio = if (all(counts > 0)) interval(exp(coef(fit)[2]), exp(confint.default(fit, 2, args$level))) else list(upper = NA),
      conditionalOddsRatio = conditional_odds_ratio(counts, args$level)
    ))
  },

  baselineTable = function(columns, args) {
    group <- factor(columns[[1]])
    list(n = sum(!is.na(group)), rows = lapply(columns[-1], baseline_row, group))
  },

  mcnemar = function(a, b, args) {
    counts <- table(factor(as.logical(a), c(TRUE, FALSE)), factor(as.logical(b), c(TRUE, FALSE)))
    discordant <- c(counts[1, 2], counts[2, 1])
    method <- if (args$method != "AUTO") args$method else if (sum(discordant) < 25) "CORRECTED" else "ASYMPTOTIC"
    p <- if (sum(discordant) == 0) NA else switch(method,
      ASYMPTOTIC = mcnemar.test(counts, correct = FALSE)$p.value,
      # A chosen difference: equal counts are corrected too.
      CORRECTED = if (diff(discordant) == 0) 2 * pnorm(-sqrt(1 / sum(discordant))) else mcnemar.test(counts)$p.value,
      EXACT = binom.test(discordant)$p.value + 0,
      MID_P = 2 * sum(dbinom(0:min(discordant), sum(discordant), 0.5) * c(rep(1, min(discordant)), 0.5))
    )
    by_chance <- mean(outer(a, b, "=="))
    list(
      both = counts[1, 1], onlyA = counts[1, 2], onlyB = counts[2, 1], neither = counts[2, 2], method = method, p = p,
      kappa = (mean(a == b) - by_chance) / (1 - by_chance)
    )
  },

  roc = function(outcome, marker, args) {
    curve <- roc_curve(outcome, marker)
    as_points <- function(which) coords(curve, which, ret = c("threshold", "sensitivity", "specificity"), transpose = FALSE)
    points <- as_points("all")
    rownames(points) <- NULL
    youden <- points$sensitivity + points$specificity
    against_chance <- or_na(if (var(curve) > 0) as_test(roc.test(curve, roc_curve(outcome, 0 * marker), paired = TRUE)) else NA)
    list(
      auc = interval(auc(curve)[1], or_na(ci.auc(curve, conf.level = args$level)[-2])), test = against_chance,
      points = points, youden = as.list(points[which(youden > max(youden) - 1e-12)[1], ])
    )
  },

  rocComparison = function(outcome, first, second, args) {
    curves <- lapply(list(first, second), roc_curve, outcome = outcome)
    if (min(table(outcome)) < 2) skip("pROC has no variance for a single case or control")
    test <- roc.test(curves[[1]], curves[[2]], paired = TRUE, conf.level = args$level)
    list(difference = interval(-diff(test$estimate), test$conf.int), test = as_test(test))
  },

  blandAltman = function(a, b, args) {
    bias <- lm(a - b ~ 1)
    stopifnot(length(a) > 1)
    n <- length(a)
    margin <- qt((1 + args$level) / 2, n - 1) * sigma(bias) * sqrt(1 / n + 1.96^2 / (2 * (n - 1)))
    limit <- function(sds) with(list(at = mean(a - b) + sds * sigma(bias)), interval(at, at + c(-margin, margin)))
    line <- unname(coef(lm(a - b ~ I((a + b) / 2))))
    list(
      bias = interval(coef(bias), confint(bias, level = args$level)), sd = sigma(bias),
      lowerLimit = limit(-1.96), upperLimit = limit(1.96), slope = line[2], intercept = line[1] + 0 * line[2],
      points = data.frame(mean = (a + b) / 2, difference = a - b)
    )
  },

  diagnosticAccuracy = function(test, truth, args) {
    test <- as.logical(test)
    truth <- as.logical(truth)
    method <- if (args$method == "EXACT") binom.test else function(...) prop.test(..., correct = FALSE)
    share <- function(x) interval(mean(x), or_na(method(sum(x), length(x), conf.level = args$level)$conf.int))
    likelihood_ratio <- function(result) {
      rates <- c(mean(result[truth]), mean(result[!truth]))
      variance <- sum((1 - rates) / (rates * c(sum(truth), sum(!truth))))
      margin <- if (is.finite(variance)) qnorm((1 + args$level) / 2) * sqrt(variance) else NA
      interval(rates[1] / rates[2], rates[1] / rates[2] * exp(c(-margin, margin)))
    }
    list(
      sensitivity = share(test[truth]), specificity = share(!test[!truth]),
      positivePredictiveValue = share(truth[test]), negativePredictiveValue = share(!truth[!test]),
      accuracy = share(test == truth), prevalence = share(truth),
      positiveLikelihoodRatio = likelihood_ratio(test), negativeLikelihoodRatio = likelihood_ratio(!test)
    )
  }
)
