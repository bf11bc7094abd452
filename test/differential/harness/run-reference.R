# Usage: Rscript run-reference.R TOPIC.R, in a folder that holds data.csv and cases.json. Writes expected.json.
# TOPIC.R defines reference(data, args), which returns a list shaped like the product's result.

# Ends a case that a documented difference from R, or a failure of R's own, leaves nothing to compare with.
skip <- function(reason) stop(structure(class = c("skip", "condition"), list(message = reason, call = NULL)))

# Gives one part of a result a tolerance of its own.
roughly <- function(value, tolerance) list(`$value` = value, `$tolerance` = tolerance)

# The rows in which all variables of a formula are known, without the levels that they lack.
complete_rows <- function(formula, data, also = character()) {
  droplevels(data[complete.cases(data[c(all.vars(formula), also)]), , drop = FALSE])
}

invisible(Sys.setlocale("LC_COLLATE", "C"))
suppressPackageStartupMessages(source(commandArgs(trailingOnly = TRUE)[1]))

local({
  stacked <- read.csv("data.csv", stringsAsFactors = TRUE)
  stacked$enrolled <- as.Date(stacked$enrolled)
  outcomes <- lapply(jsonlite::read_json("cases.json", simplifyVector = TRUE, simplifyDataFrame = FALSE), function(case) {
    data <- droplevels(stacked[stacked$data_set == case$dataSet, -1])
    rownames(data) <- NULL
    tryCatch(
      list(value = suppressMessages(suppressWarnings(reference(data, case$args)))),
      skip = function(condition) list(skipped = conditionMessage(condition)),
      error = function(condition) list(refused = conditionMessage(condition))
    )
  })
  jsonlite::write_json(outcomes, "expected.json", auto_unbox = TRUE, digits = I(17), na = "null", null = "null")
})
