import { isCoded } from "../../../compute/column.js";
import type { AnovaTable, SumsOfSquares } from "../../../compute/stats/anova/table.js";
import { MOST_TUKEY_MEANS } from "../../../compute/stats/anova/tukey.js";
import type { ModelData } from "../../../compute/stats/linear/model.js";
import { asFactor } from "../../../language/coerce.js";
import type { ModelFrame } from "../../../language/formula/model-frame.js";
import { lmTolerance, type RModel } from "./r-model.js";

export interface AnovaScript {
  call: RModel;
  model: ModelFrame;
  data: ModelData;
  table: AnovaTable;
  type: SumsOfSquares;
  level: number;
}

export function anovaLines({ call, model, data, table, type, level }: AnovaScript): string[] {
  const tolerance = lmTolerance(data);
  // car stops if no residual is left to test against.
  const isSequential = type === "I" || table.residual.sumOfSquares === 0;
  const singular = table.aliased.length > 0 ? ", singular.ok = TRUE" : "";
  return [
    ...(type === "III" ? ['options(contrasts = c("contr.sum", "contr.poly"))'] : []),
    ...call.notes,
    `fit <- lm(${call.arguments}${tolerance})`,
    ...(isSequential && type !== "I"
      ? ["# The fit is exact, and for that R has only sequential sums of squares."]
      : []),
    `table <- as.data.frame(${isSequential ? "anova(fit)" : `Anova(fit, type = "${type}"${singular})`})`,
    'table$partial.eta.squared <- table$"Sum Sq" / (table$"Sum Sq" + deviance(fit))',
    'table$partial.eta.squared[rownames(table) == "Residuals"] <- NA',
    'print(table[rownames(table) != "(Intercept)", ])',
    ...groupLines(model, level, tolerance),
  ];
}

/** Tukey's method for the terms made of factors, and the tests of the cells if there is no other kind of term. */
function groupLines(model: ModelFrame, level: number, tolerance: string): string[] {
  const meansOf = (label: string): number => {
    const column = model.variables.get(label);
    return column && (isCoded(column) || column.type === "logical") ? asFactor(column).levels.length : Number.NaN;
  };
  const means = model.formula.terms.map(({ variables }) => variables.reduce((all, each) => all * meansOf(each), 1));
  if (!means.some((count) => count > 1)) return [];
  const tukey = [
    "",
    "# TukeyHSD needs plain names, and factors in place of logicals.",
    "frame <- model.frame(fit)",
    "frame[] <- lapply(frame, function(x) if (is.logical(x) || is.character(x)) factor(x) else x)",
    `frame[[1]] <- as.numeric(model.response(model.frame(fit)))${model.offset ? " - model.offset(frame)" : ""}`,
    "names(frame) <- make.names(names(frame), unique = TRUE)",
    'in_term <- as.data.frame(attr(terms(fit), "factors") > 0)',
    'labels <- sapply(in_term, function(used) paste(names(frame)[used], collapse = ":"))',
    `groups <- aov(reformulate(labels, names(frame)[1], attr(terms(fit), "intercept") == 1), data = frame${tolerance})`,
    "means <- sapply(in_term, function(used) prod(sapply(frame[used], nlevels)))",
    `for (term in labels[means > 1 & means <= ${MOST_TUKEY_MEANS}]) try(print(TukeyHSD(groups, term, conf.level = ${level})[[1]]))`,
  ];
  if (means.some(Number.isNaN)) return tukey;
  return [
    ...tukey,
    "",
    "cells <- interaction(frame[rowSums(in_term) > 0], drop = TRUE)",
    "print(as.data.frame(leveneTest(frame[[1]], cells)))",
    'try(print(unlist(oneway.test(frame[[1]] ~ cells)[c("statistic", "parameter", "p.value")])))',
  ];
}
