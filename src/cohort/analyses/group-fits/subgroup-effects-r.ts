import type { Term } from "../../../language/formula/terms.js";
import { printExpression } from "../../../language/print.js";
import { rText } from "../../../language/r/literals.js";
import { rColumn, rFormula } from "../../../language/r/translate.js";
import type { Expression } from "../../../language/syntax.js";
import { binaryNode, nameNode } from "../../../language/tree.js";
import type { RCode } from "../definition.js";
import { type InteractionMethod, interactionMethod, marginsOf } from "./interaction-test.js";
import { rCounts, rRefit } from "./r-refit.js";
import type { ModelArguments, RefittableModel } from "./refittable-model.js";

/** Each leaves `test`, given the two fits. */
const TEST_LINES: Record<InteractionMethod, string[]> = {
  F: ['test <- unlist(anova(smaller, larger)[2, c("F", "Df", "Pr(>F)", "Res.Df")])'],
  LIKELIHOOD_RATIO: [
    "df <- sum(!is.na(coef(larger))) - sum(!is.na(coef(smaller)))",
    "statistic <- 2 * as.numeric(logLik(larger) - logLik(smaller))",
    "test <- c(statistic = statistic, df = df, p = if (df > 0) pchisq(statistic, df, lower.tail = FALSE) else NA)",
  ],
  ROBUST_WALD: [
    "added <- setdiff(names(na.omit(coef(larger))), names(coef(smaller)))",
    "statistic <- sum(coef(larger)[added] * solve(vcov(larger)[added, added], coef(larger)[added]))",
    "test <- c(statistic = statistic, df = length(added), p = pchisq(statistic, length(added), lower.tail = FALSE))",
  ],
};

export function subgroupEffectsCode(
  refittable: RefittableModel,
  args: ModelArguments,
  { column, term, by }: { column: number; term: Term; by: Expression[] },
): RCode {
  const { lines, formula, standIns } = rRefit(refittable, args);
  const { terms, variables } = refittable.model.formula;
  const subgroup = nameNode(".subgroup");
  const timesSubgroup = (each: Term): Expression =>
    [...each.variables.flatMap((label) => standIns.get(label) ?? variables.get(label) ?? []), subgroup].reduce((a, b) =>
      binaryNode(":", a, b),
    );
  // R's update() would lose the brackets of a term such as (age > 60).
  const [smaller, larger] = [marginsOf(term, terms), [...marginsOf(term, terms), term]].map((varying) => {
    const added = [subgroup, ...varying.map(timesSubgroup)];
    return rFormula({ ...formula, predictors: added.reduce((a, b) => binaryNode("+", a, b), formula.predictors) });
  });
  const factors = by.map((factor) => `  ${rText(printExpression(factor))} = ${rColumn(factor)}`);
  return {
    packages: refittable.kind === "COX" ? ["survival"] : [],
    lines: [
      ...lines,
      `effect <- function(fit) data.frame(${rCounts(refittable)}, coefficient_table(fit)[${column + 1}, ])`,
      "print(effect(fit_rows(TRUE)), row.names = FALSE)",
      "",
      `factors <- list(\n${factors.join(",\n")}\n)`,
      "p <- setNames(rep(NA, length(factors)), names(factors))",
      "for (i in seq_along(factors)) {",
      "  subgroup <- factor(factors[[i]])",
      "  for (level in levels(subgroup)) {",
      '    cat("\\n", names(factors)[i], ": ", level, "\\n", sep = "")',
      "    try(print(effect(fit_rows(subgroup %in% level)), row.names = FALSE))",
      "  }",
      '  cat("\\nInteraction with", names(factors)[i], "\\n")',
      "  cohort$.subgroup <- replace(subgroup, is.na(subgroup), levels(subgroup)[1]) # Those rows are left out below.",
      "  try({",
      `    smaller <- fit_rows(!is.na(subgroup), ${smaller})`,
      `    larger <- fit_rows(!is.na(subgroup), ${larger})`,
      ...TEST_LINES[interactionMethod(refittable)].map((line) => `    ${line}`),
      "    print(test)",
      "    p[i] <- test[[3]]",
      "  })",
      "}",
      'print(p.adjust(p, "holm"))',
    ],
  };
}
