import { type RModel, rModel } from "../survival/r-model.js";
import type { ModelArguments, RefittableModel } from "./refittable-model.js";

/**
 * Defines `model`, and two functions: `fit_rows(rows, formula)` fits it where a logical vector is true, and
 * `coefficient_table(fit)` has a row for each column of the design, aliased or not.
 */
export function rRefit(refittable: RefittableModel, args: ModelArguments): RModel {
  const { lines, ...recoded } = rModel(refittable.model, args.formula, args.weights);
  const isLinear = refittable.kind === "GAUSSIAN";
  return {
    ...recoded,
    lines: [
      ...lines,
      "",
      "# The terms are coded once, on all rows, so that a coefficient means the same in every group.",
      "fit_rows <- function(rows, formula = model) {",
      "  cohort$.rows <- rows",
      ...fitLines(refittable, args).map((line) => `  ${line}`),
      "}",
      "coefficient_table <- function(fit) {",
      "  estimate <- coef(fit)",
      "  se <- replace(sqrt(diag(vcov(fit))), is.na(estimate), NA)",
      `  df <- ${isLinear ? "df.residual(fit)" : "Inf"}`,
      `  half <- qt((1 + ${args.level}) / 2, df) * se`,
      "  data.frame(",
      "    term = names(estimate), estimate, se, statistic = estimate / se, p = 2 * pt(-abs(estimate / se), df),",
      `    lower = estimate - half, upper = estimate + half, row.names = NULL${isLinear ? "" : ","}`,
      ...(isLinear
        ? []
        : ["    ratio = exp(estimate), ratio.lower = exp(estimate - half), ratio.upper = exp(estimate + half)"]),
      "  )",
      "}",
    ],
  };
}

/** R code for the number of rows that `fit` counts, and for its events. */
export function rCounts({ kind }: RefittableModel): string {
  if (kind === "COX") return "n = fit$n, events = fit$nevent";
  return kind === "GAUSSIAN" ? "n = nobs(fit)" : "n = nobs(fit), events = sum(fit$y[fit$prior.weights > 0])";
}

function fitLines({ kind, robust, model }: RefittableModel, { weights, ties }: ModelArguments): string[] {
  if (kind === "COX") {
    const rows = weights ? "weights = .weights, subset = .rows & .weights > 0" : "subset = .rows";
    const eachRow = robust && !model.cluster ? ", cluster = seq_along(.rows)" : "";
    return [
      `fit <- coxph(formula, data = cohort, ${rows}${eachRow}, ties = "${ties.toLowerCase()}", iter.max = 100)`,
      'if (fit$nevent == 0) stop("no events")',
      "fit",
    ];
  }
  const call = `formula, data = cohort, weights = ${weights ? ".weights * .rows" : "as.numeric(.rows)"}`;
  const note = "# A weight of 0 leaves a row out but keeps its levels.";
  if (kind === "GAUSSIAN") return [note, `lm(${call})`];
  return [
    note,
    `fit <- glm(${call}, family = ${kind.toLowerCase()}, maxit = 100)`,
    "# R takes the standard errors from its last step but one. Starting again at the estimates gives all their digits.",
    "update(fit, start = replace(coef(fit), is.na(coef(fit)), 0))",
  ];
}
