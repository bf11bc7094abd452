# Usage: Rscript run-scripts.R. Runs script.R in each subfolder, and writes what it prints to output.txt and any error
# to error.txt. One R serves them all, as starting R and loading a package take far longer than a script does.
local({
  attached <- search()
  settings <- options()
  for (folder in normalizePath(list.dirs(".", recursive = FALSE))) {
    setwd(folder)
    sink("output.txt")
    tryCatch(
      suppressMessages(suppressWarnings(source("script.R", print.eval = TRUE, encoding = "UTF-8"))),
      error = function(condition) writeLines(conditionMessage(condition), "error.txt")
    )
    sink()
    # No script may lean on what an earlier one left behind.
    rm(list = ls(globalenv(), all.names = TRUE), envir = globalenv())
    for (name in setdiff(search(), attached)) detach(name, character.only = TRUE, force = TRUE)
    options(settings)
  }
})
