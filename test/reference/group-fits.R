# Writes group-fits.json from simulated data. Run from the project's root: Rscript test/reference/group-fits.R
library(survival)
set.seed(1979)

n <- 90
d <- data.frame(
  arm = sample(c("drug", "ablation"), n, TRUE), site = sample(c("A", "B", "C"), n, TRUE), age = round(rnorm(n, 60, 9)),
  family = sample(40, n, TRUE), event = rbinom(n, 1, 0.7)
)
d$days <- ceiling(100 * rexp(n, ifelse(d$arm == "drug", 2, 1)))
d$score <- round(rnorm(n, 50, 5) + (d$age - 60) * c(A = 1, B = 0, C = -1)[d$site], 1)

effects <- function(fit) unname(sapply(split(d, d$site), function(rows) {
  model <- fit(rows)
  c(coef(model)[["armdrug"]], sqrt(vcov(model)["armdrug", "armdrug"]))
}, simplify = FALSE))
cox <- function(formula) coxph(formula, d)
robust <- cox(Surv(days, event) ~ arm * site + age + cluster(family))
added <- c("armdrug:siteB", "armdrug:siteC")
cox_p <- c(
  anova(cox(Surv(days, event) ~ arm + age + site), cox(Surv(days, event) ~ arm * site + age))[2, 4],
  anova(cox(Surv(days, event) ~ arm + age + I(age > 60)), cox(Surv(days, event) ~ arm * I(age > 60) + age))[2, 4]
)

jsonlite::write_json(list(
  data = as.list(d),
  cox = list(effects = effects(function(rows) coxph(Surv(days, event) ~ arm + age, rows)), p = cox_p, holm = p.adjust(cox_p)),
  robustWald = sum(coef(robust)[added] * solve(vcov(robust)[added, added], coef(robust)[added])),
  logistic = list(
    effects = effects(function(rows) glm(event ~ arm, binomial, rows, epsilon = 1e-13)),
    statistic = anova(glm(event ~ arm * site, binomial, d))$Deviance[4]
  ),
  f = anova(lm(score ~ age + site, d), lm(score ~ age * site, d))$F[2],
  threeWay = anova(lm(score ~ (age + arm + site)^2, d), lm(score ~ age * arm * site, d))$F[2],
  slopes = unname(lapply(split(d, d$site), function(rows) {
    fit <- summary(lm(score ~ age, rows))
    list(estimate = coef(fit)[2, 1], p = coef(fit)[2, 4], rSquared = fit$r.squared)
  }))
), "test/reference/group-fits.json", digits = I(11), auto_unbox = TRUE)
