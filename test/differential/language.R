library(survival)

as_json <- function(value, rows) {
  if (is.factor(value)) return(list(values = I(as.character(value)), levels = I(levels(droplevels(value)))))
  if (inherits(value, "Date")) return(list(type = "date", values = I(rep_len(as.numeric(value), rows))))
  value <- rep_len(as.vector(value), rows)
  # If every row is missing, ifelse() in R gives a logical, whatever its branches are.
  if (is.character(value) || all(is.na(value))) return(list(values = I(value)))
  list(values = I(as.numeric(value)), infinite = I(ifelse(is.infinite(value), sign(value), 0)))
}

evaluate <- function(code, data, definitions = character()) {
  scope <- list2env(list(cohort = data))
  eval(parse(text = definitions), scope)
  eval(str2lang(code), data, scope)
}

design <- function(matrix) {
  list(names = I(as.character(colnames(matrix))), columns = lapply(seq_len(ncol(matrix)), function(j) I(unname(matrix[, j]))))
}

fitted_frame <- function(formula, data) {
  frame <- model.frame(formula, data, drop.unused.levels = TRUE)
  levels_of <- function(column) if (is.factor(column) || is.character(column)) length(unique(column)) else NA
  if (any(sapply(frame, levels_of) < 2, na.rm = TRUE)) skip("R has no contrasts for a factor with one level")
  frame
}

references <- list(
  expression = function(data, args) {
    list(
      deparsed = deparse1(str2lang(args$text), backtick = TRUE),
      plain = if (args$isPlainR) as_json(evaluate(args$text, data), nrow(data)),
      translated = if (!is.null(args$code)) as_json(evaluate(args$code, data, unlist(args$standIns)), nrow(data))
    )
  },
  formula = function(data, args) {
    frame <- fitted_frame(as.formula(args$text), data)
    is_factor <- names(frame)[!sapply(frame, is.numeric)]
    sums <- if (args$contrasts == "sum" && length(is_factor) > 0) sapply(is_factor, function(name) "contr.sum", simplify = FALSE)
    matrix <- model.matrix(terms(frame), frame, contrasts.arg = sums)
    c(design(matrix), list(labels = I(labels(terms(frame))), assign = I(attr(matrix, "assign"))))
  },
  cox = function(data, args) {
    formula <- as.formula(args$text)
    data <- complete_rows(formula, data)
    fitted_frame(formula, data)
    if (sum(data$event) == 0) skip("R makes no design without events")
    design(coxph(formula, data, x = TRUE, iter.max = 0)$x)
  },
  newRows = function(data, args) {
    scope <- list2env(list(cohort = data))
    eval(parse(text = as.character(unlist(args$standIns))), scope)
    frame <- fitted_frame(eval(str2lang(args$code), scope), data)
    design(model.matrix(terms(frame), frame)[unlist(args$chosen) + 1, , drop = FALSE])["columns"]
  }
)

reference <- function(data, args) {
  # A script has no integers. They would overflow, and lack the negative zero.
  data[] <- lapply(data, function(column) if (is.integer(column)) as.numeric(column) else column)
  references[[args$kind]](data, args)
}
