# Writes linear-models.json: some of R's own data sets, and R's fits of them, each under the field that asks for it.
# Run from the project's root: Rscript test/reference/linear-models.R
suppressPackageStartupMessages({
  library(car)
  library(lme4)
})

cars <- with(mtcars, data.frame(mpg, wt, hp, qsec, am, carb, cyl = paste0("c", cyl), gear = paste0("g", gear)))
cars$qsec[c(2, 9, 20)] <- NA
trees <- with(Orange[-c(3, 4, 20), ], data.frame(circumference, age, tree = paste0("t", Tree)))
cases <- list()
case <- function(study, query, ...) cases[[length(cases) + 1]] <<- list(study = study, field = query, expected = list(...))
named <- function(table, ...) setNames(data.frame(rownames(table), table, row.names = NULL), c(...))
coefficients <- function(fit, bounds) {
  named(cbind(coef(summary(fit)), bounds), "term", "estimate", "standardError", "statistic", "p", "lower", "upper")
}
drop_tests <- function(fit, test) {
  table <- drop1(fit, test = test)[-1, ]
  named(table[c(1, ncol(table) - 1:0)], "term", "df", "statistic", "p")
}
interval <- function(values) setNames(as.list(values), c("estimate", "lower", "upper"))

linear <- function(study, field, fit, level = 0.95) {
  case(study, field,
    n = nobs(fit), coefficients = coefficients(fit, confint(fit, level = level)), rSquared = summary(fit)$r.squared,
    adjustedRSquared = summary(fit)$adj.r.squared, sigma = sigma(fit), f = list(statistic = summary(fit)$fstatistic[[1]]),
    aic = AIC(fit), dropTests = drop_tests(fit, "F")
  )
}
predictors <- paste(setdiff(names(longley), "Employed"), collapse = " + ")
linear("longley", sprintf('regression(formula: "Employed ~ %s")', predictors), lm(Employed ~ ., longley))
linear("longley", 'regression(formula: "GNP ~ Year + I(Year^2)")', lm(GNP ~ Year + I(Year^2), longley))
linear(
  "cars", 'regression(formula: "mpg ~ 0 + cyl + qsec", weights: "carb - 1", level: 0.9)',
  lm(mpg ~ 0 + cyl + qsec, cars, weights = carb - 1), 0.9
)

generalized <- function(field, ...) {
  fit <- glm(..., data = cars, epsilon = 1e-14)
  case("cars", field,
    coefficients = coefficients(fit, confint.default(fit)), deviance = deviance(fit), nullDeviance = fit$null.deviance,
    aic = AIC(fit), dropTests = drop_tests(fit, "LRT"),
    qqPoints = data.frame(theoretical = qnorm(ppoints(32)), sample = unname(sort(rstandard(fit))))
  )
}
generalized('regression(formula: "am ~ wt + hp", family: BINOMIAL)', am ~ wt + hp, binomial)
generalized('regression(formula: "carb ~ cyl + offset(log(wt))", family: POISSON)', carb ~ cyl + offset(log(wt)), poisson)

fit <- lm(mpg ~ cyl + qsec, cars, na.action = na.exclude)
new_row <- data.frame(cyl = "c6", qsec = 18)
case("cars", 'regression(formula: "mpg ~ cyl + qsec")', excluded = 3, fitted = unname(fitted(fit)), residuals = unname(residuals(fit)))
prediction <- lapply(c(confidence = "confidence", prediction = "prediction"), function(kind) {
  interval(predict(fit, new_row, interval = kind))
})
case("cars", 'regression(formula: "mpg ~ cyl + qsec")', `predictions(rows: [{ cyl: "c6", qsec: 18 }])` = list(prediction))

# No car has eight cylinders and four gears.
usual <- options(contrasts = c("contr.sum", "contr.poly"))
for (type in c("I", "II", "III")) {
  fit <- lm(mpg ~ cyl * gear + wt, cars)
  table <- if (type == "I") anova(fit) else suppressMessages(Anova(fit, type = type, singular.ok = TRUE))
  table <- table[labels(terms(fit)), ]
  case("cars", sprintf('anova(formula: "mpg ~ cyl * gear + wt", type: %s)', type),
    warnings = list(list(code = "ALIASED")),
    terms = named(table[c("Df", "Sum Sq", "Pr(>F)")], "term", "df", "sumOfSquares", "p")
  )
}
options(usual)
tukey <- lapply(TukeyHSD(aov(mpg ~ cyl * gear, cars)), named, "contrast", "estimate", "lower", "upper", "p")
case("cars", 'anova(formula: "mpg ~ cyl * gear")', `tukey(term: "gear")` = tukey$gear)
case("cars", 'anova(formula: "mpg ~ cyl * gear")', `tukey(term: "cyl:gear")` = tukey$`cyl:gear`)
case("cars", 'anova(formula: "mpg ~ cyl")',
  levene = list(p = leveneTest(cars$mpg, factor(cars$cyl))[1, 3]), welch = list(p = oneway.test(mpg ~ cyl, cars)$p.value)
)

control <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhobeg = 0.2, rhoend = 1e-10))
fit <- lmer(circumference ~ age + (1 | tree), trees, control = control)
case("trees", 'mixedModel(formula: "circumference ~ age + (1 | tree)")',
  groups = 5, coefficients = named(coef(summary(fit))[, 1:2], "term", "estimate", "standardError"),
  groupSd = as.data.frame(VarCorr(fit))$sdcor[1], sigma = sigma(fit), remlCriterion = REMLcrit(fit)
)

studies <- lapply(list(longley = longley, cars = cars, trees = trees), as.list)
json <- jsonlite::toJSON(list(studies = studies, cases = cases), auto_unbox = TRUE, digits = I(12), na = "null")
writeLines(json, "test/reference/linear-models.json")
