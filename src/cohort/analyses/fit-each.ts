import { type CodedColumn, MISSING_CODE } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import type { Frame } from "../../language/frame.js";
import { rColumn } from "../../language/r/translate.js";
import type { Expression } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted, type RCode } from "./definition.js";
import { fitGroups, type GroupFit, groupsOf, groupWarnings } from "./group-fits/fit-groups.js";
import { rCounts, rRefit } from "./group-fits/r-refit.js";
import { type ModelArguments, type RefittableModel, refittableModel } from "./group-fits/refittable-model.js";
import { type Tally, tally } from "./group-fits/tally.js";
import { weightedExpressions } from "./survival/cox-model.js";

const MOST_GROUPS = 10_000;

interface FitEachArguments extends ModelArguments {
  by: Expression;
  alpha: number;
}

interface Grouped {
  refittable: RefittableModel;
  groups: CodedColumn;
}

interface FitEachResult extends AnalysisResult {
  groups: GroupFit[];
  tally: Tally[];
}

export default defineAnalysis({
  name: "fit-each",
  expressions: (args: FitEachArguments) => [...weightedExpressions(args), args.by],
  prepare,
  fit({ refittable, groups }, { by, alpha }): FitEachResult {
    const { model, design } = refittable;
    const fits = fitGroups(refittable, groups);
    return {
      n: fits.reduce((total, { n }) => total + n, 0),
      excluded: model.excluded + groups.codes.filter((code) => code === MISSING_CODE).length,
      warnings: [...model.warnings, ...groupWarnings(by, fits)],
      groups: fits,
      tally: tally(design.names, fits, alpha),
    };
  },
  parts: {},
  rCode,
});

function prepare(frame: Frame, args: FitEachArguments): Grouped {
  if (!(args.alpha > 0 && args.alpha < 1)) {
    throw new Refusal("BAD_ARGUMENT", `\`alpha\` must be between 0 and 1, such as 0.05; it is ${args.alpha}.`);
  }
  const refittable = refittableModel(frame, args);
  if (refittable.design.names.length === 0) throw new Refusal("BAD_FORMULA", "The formula has no coefficient to fit.");
  return { refittable, groups: groupsOf(refittable, args.by, MOST_GROUPS) };
}

function rCode({ args, data: { refittable }, result }: Fitted<FitEachArguments, Grouped, FitEachResult>): RCode {
  const { kind, design, model } = refittable;
  const isLinear = kind === "GAUSSIAN";
  const untested = result.groups
    .flatMap(({ coefficients }) => design.names.map((_, j) => Number.isNaN(coefficients?.[j].p ?? Number.NaN)))
    .flatMap((isUntested, i) => (isUntested ? [i + 1] : []));
  const withoutOffset = "    fit$fitted.values <- fit$fitted.values - fit$offset; fit$offset <- NULL # For R-squared.";
  return {
    packages: kind === "COX" ? ["survival"] : [],
    lines: [
      ...rRefit(refittable, args).lines,
      "",
      `group <- factor(${rColumn(args.by)})`,
      "terms <- names(coef(fit_rows(TRUE)))",
      "results <- do.call(rbind, lapply(levels(group), function(key) {",
      "  failed <- data.frame(key, term = terms, estimate = NA, p = NA, r.squared = NA)",
      "  tryCatch({",
      "    fit <- fit_rows(group %in% key)",
      ...(isLinear && model.offset ? [withoutOffset] : []),
      `    r.squared <- ${isLinear ? "summary(fit)$r.squared" : "NA"}`,
      `    table <- data.frame(key, ${rCounts(refittable)}, coefficient_table(fit), r.squared)`,
      "    print(table, row.names = FALSE)",
      "    table[names(failed)]",
      "  }, error = function(error) failed)",
      "}))",
      "",
      ...(untested.length === 0
        ? []
        : [
            "# R can give a p-value where there is no test: for an infinite estimate, an exact fit, or a group that lacks",
            "# the reference level. These rows of the results have none.",
            `results$p[c(${untested.map((row, i) => (i % 16 === 15 ? `\n  ${row}` : row)).join(", ")})] <- NA`,
          ]),
      `verdict <- with(results, ifelse(p >= ${args.alpha}, "neither", ifelse(estimate > 0, "positive", "negative")))`,
      'verdict <- factor(replace(verdict, is.na(verdict), "not calculable"), c("positive", "negative", "neither", "not calculable"))',
      "cells <- list(term = factor(results$term, terms), verdict = verdict)",
      "print(table(cells))",
      ...(isLinear
        ? ["mean", "sd"].map(
            (summary) =>
              `print(tapply(results$r.squared, cells, ${summary}, na.rm = TRUE)) # The ${summary} of R-squared`,
          )
        : []),
    ],
  };
}
