# Writes language.json: what R gives for expressions and formulas on a small simulated table.
# Run from the project's root: LC_ALL=C.UTF-8 Rscript test/reference/language.R
library(survival)
set.seed(4)
n <- 18
data <- data.frame(
  x = replace(round(rnorm(n, sd = 3), 2), 4, NA),
  dose = sample(c(0.5, 2, 10), n, TRUE),
  arm = factor(rep(c("placebo", "drug"), n / 2), levels = c("placebo", "drug", "unused")),
  site = factor(replace(rep(c("east", "north", "south"), each = n / 3), 7, NA)),
  flag = replace(runif(n) < 0.5, 2, NA),
  seen = as.Date("2024-02-20") + sample(0:20, n),
  time = sample(1:40, n),
  event = rbinom(n, 1, 0.7)
)

expressions <- c(
  "-2^2 + dose %% 3 * 2", "2^-1^2 * x", "!dose == 2", "!flag & x > 0 | dose == 2", "-x %% 2", "x %% -2", "x^0", "1^x",
  "x^0.5", "flag | NA", "flag & NA", "x & flag", "flag + flag", "x %in% c(NA, 1)", "dose %in% 1:3",
  "site %in% c('east', NA)", "site != 'east'", "factor(dose) == 2", "dose == '0.5'", "round(x, 1)", "round(dose * 5)",
  "round(time * 5, -1)", "round(digits = 2, dose + 0.175)", "log(dose, 10)", "log(b = 3, dose)", "log2(dose) + exp(x)",
  "sqrt(abs(x))", "floor(x) - ceiling(-x)", "pmin(x, dose, 1)", "pmax(x, 0, na.rm = TRUE)", "is.na(site) | is.na(x)",
  "ifelse(flag, x, NA)", "ifelse(flag, 'yes', dose * 1e4)", "cut(x, 3)", "cut(dose, c(0.5, 2, 10))",
  "cut(dose, c(0.5, 2, 10), include.lowest = TRUE)", "cut(dose, c(10, 2, 0.5), right = FALSE, include.lowest = TRUE)",
  "cut(x, c(-Inf, 0, Inf), c('low', 'high'))", "cut(x, c(-Inf, 0, Inf))", "cut(x, 4, labels = FALSE)", "cut(time * 100, 0:4 * 1225)",
  "cut(time, c(0, 1.1251, 1.1252, 50))", "cut(dose * 0 + 5, 2)", "factor(dose * 1e4)", "factor(flag)", "factor(seen)",
  "cut(x, quantile(x, 0:3/3, na.rm = TRUE), include.lowest = TRUE)", "factor(dose, c(10, 2), c('high', 'mid'))",
  "factor(dose, labels = 'D')", "relevel(site, ref = 'south')", "relevel(factor(dose), 3)", "as.numeric(site)",
  "as.numeric(seen - as.Date('2024-02-28'))", "seen + 1 >= '2024-03-01'", "x - mean(x, na.rm = TRUE)", "scale(x)",
  "scale(x, center = FALSE)", "x/sd(x, na.rm = TRUE)", "dose > median(dose)", "(time - min(time))/max(time) + sum(event)",
  "mean(x, na.rm = FALSE) + dose", "quantile(time, 0.3) + dose"
)

deparsed <- c(
  "I(age / 10)", "relevel(celltype,ref='large')", "sampleEntropy(m=1,r=.2)", "100000+123456+0.0001+0.00012+1e15",
  "a**2%%b%in%c(1:3)", "`wt loss`+`age`+`if`+`2nd`+größe", "f('a b'='it\\'s \"q\"\\n\\\\')", "- -a*!b==(c)", "0x1F+1.50"
)

formulas <- c(
  "arm * site", "site:x", "x + site:x", "0 + site + arm", "0 + x + x:arm + site", "x:arm + site:arm - 1", "site/x",
  "(x + arm + flag)^2 - x:arm", "arm:site", "x:arm + arm", "x %in% site + site", "flag * factor(dose)", "seen + I(x > 0)",
  "dose - site", "1", "relevel(site, ref = 'south') + scale(x)", "arm:x + arm:site"
)
cox_formulas <- c("site - 1", "x * strata(arm)", "site * strata(arm)", "x:strata(flag) + arm", "site:arm")

described <- function(matrix) list(names = I(colnames(matrix)), values = I(c(matrix)))
design <- function(terms, contrasts = NULL) {
  frame <- model.frame(as.formula(paste("time ~", terms)), data, drop.unused.levels = TRUE)
  described(model.matrix(terms(frame), frame, contrasts.arg = contrasts))
}
evaluated <- function(text) {
  value <- suppressWarnings(eval(str2lang(text), data))
  if (is.factor(value)) list(values = as.character(value), levels = I(levels(droplevels(value))))
  else list(values = as.vector(value))
}
each <- function(texts, f) sapply(texts, f, simplify = FALSE)

jsonlite::write_json(
  list(
    data = as.list(data),
    expressions = each(expressions, evaluated),
    deparsed = each(deparsed, function(text) deparse1(str2lang(text))),
    designs = each(formulas, design),
    sumDesigns = each("site * flag", function(terms) design(terms, list(site = "contr.sum", flag = "contr.sum"))),
    coxDesigns = each(cox_formulas, function(terms) {
      described(coxph(as.formula(paste("Surv(time, event) ~", terms)), droplevels(data), x = TRUE, iter.max = 0)$x)
    })
  ),
  "test/reference/language.json",
  auto_unbox = TRUE, digits = NA, na = "null"
)
