import { rColumn, rExpression, rFormula } from "../../../language/r/translate.js";
import type { Expression, Formula } from "../../../language/syntax.js";
import { binaryNode, callNode, literalNode } from "../../../language/tree.js";
import type { RCode } from "../definition.js";
import type { SurvivalModel } from "./survival-model.js";

/** `by` are the grouping variables. Without any, the strata are the curves. */
export function kaplanMeierCode(
  model: SurvivalModel,
  { formula, level }: { formula: Formula; level: number },
  by: Expression[],
  hasTest: boolean,
): RCode {
  const modelOf = (terms: Expression[]): string => {
    const predictors = terms.length > 0 ? terms.map(findable).reduce((a, b) => binaryNode("+", a, b)) : literalNode(1);
    return `${rFormula({ response: formula.response, predictors })}, data = cohort, subset = .used`;
  };
  const strata = model.strata ? [callNode("strata", model.formula.strata)] : [];
  const test = model.followUp.start
    ? delayedLogRank(formula.response, by, model.formula.strata)
    : [
        `log_rank <- survdiff(${modelOf([...by, ...strata])})`,
        "print(log_rank, digits = 10)",
        "print(c(statistic = log_rank$chisq))",
      ];
  return {
    packages: ["survival"],
    lines: [
      `.used <- complete.cases(model.frame(${rFormula(formula)}, cohort, na.action = na.pass))`,
      `fit <- survfit(${modelOf(by.length > 0 ? by : strata)}, conf.int = ${level})`,
      "print(summary(fit)$table)",
      "print(summary(fit, censored = TRUE), digits = 10)",
      "# At chosen times: summary(fit, times = ..., extend = TRUE). Restricted mean: print(fit, rmean = ...).",
      ...(hasTest ? ["", ...test] : []),
    ],
  };
}

/** survfit and survdiff cannot find a bare variable whose name needs backticks. */
function findable(term: Expression): Expression {
  return /^`[^`]*(\\`[^`]*)*`$/.test(rExpression(term)) ? callNode("factor", [term]) : term;
}

function delayedLogRank(response: Expression, by: Expression[], strata: Expression[]): string[] {
  const crossed = (variables: Expression[]): string =>
    `interaction(${variables.map((variable) => rColumn(variable)).join(", ")})[.used, drop = TRUE]`;
  return [
    "# survdiff takes no delayed entry, so this is the log-rank test by its definition.",
    `y <- aeqSurv(${rColumn(response)}[.used])`,
    `group <- ${crossed(by)}`,
    `stratum <- ${strata.length > 0 ? crossed(strata) : "rep(1, nrow(y))"}`,
    "excess <- numeric(nlevels(group))",
    "variance <- diag(0, nlevels(group))",
    'for (s in unique(stratum)) for (time in unique(y[stratum == s & y[, "status"] == 1, "stop"])) {',
    '  at_risk <- stratum == s & y[, "start"] < time & time <= y[, "stop"]',
    '  events <- c(table(group[at_risk & y[, "status"] == 1 & y[, "stop"] == time]))',
    "  n <- sum(at_risk)",
    "  share <- c(table(group[at_risk])) / n",
    "  excess <- excess + events - sum(events) * share",
    "  variance <- variance + sum(events) * (n - sum(events)) / max(n - 1, 1) * (diag(share) - outer(share, share))",
    "}",
    "decomposition <- qr(variance)",
    "statistic <- sum(excess * qr.coef(decomposition, excess), na.rm = TRUE)",
    "print(c(statistic = statistic, df = decomposition$rank, p = pchisq(statistic, decomposition$rank, lower.tail = FALSE)))",
  ];
}
