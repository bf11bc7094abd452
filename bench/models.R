# R's side of models.js. Arguments: the CSV file and the number of runs. Choosing the rows is not timed.
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
patients <- read.csv(arguments[1])
terms <- paste0("x", 1:10)

models <- list(
  coxph = function(rows) coxph(reformulate(terms, "Surv(days, died)"), rows),
  glm = function(rows) glm(reformulate(terms, "died"), binomial, rows),
  lm = function(rows) lm(reformulate(terms, "score"), rows)
)

results <- lapply(models, function(fit) {
  fit(patients)
  ms <- c()
  for (run in seq_len(as.integer(arguments[2]))) {
    rows <- patients[patients$number != run, ]
    ms[run] <- 1000 * system.time(result <- summary(fit(rows)))[["elapsed"]]
  }
  list(ms = ms, estimates = unname(coef(result)[, 1]))
})
cat(jsonlite::toJSON(results, digits = NA))
