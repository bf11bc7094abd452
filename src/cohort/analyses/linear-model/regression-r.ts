import type { ModelData, ModelFit } from "../../../compute/stats/linear/model.js";
import type { ModelFrame } from "../../../language/formula/model-frame.js";
import { rExpression } from "../../../language/r/translate.js";
import { variesByRow } from "../../../language/references.js";
import type { Expression } from "../../../language/syntax.js";
import { lmTolerance, type RModel } from "./r-model.js";

export interface RegressionScript {
  call: RModel;
  model: ModelFrame;
  data: ModelData;
  fit: ModelFit;
  weights?: Expression;
  level: number;
}

export function regressionLines(script: RegressionScript): string[] {
  const { call, model, weights, fit } = script;
  const callArguments = weights ? `${call.arguments}, weights = ${rWeights(weights, model)}` : call.arguments;
  const isLinear = fit.family === "GAUSSIAN";
  return [
    ...call.notes,
    ...(isLinear ? linearLines(script, callArguments) : generalizedLines(script, callArguments)),
    "print(c(n = nobs(fit), deviance = deviance(fit), aic = AIC(fit)))",
    `print(as.data.frame(drop1(fit, test = "${isLinear ? "F" : "LRT"}")))`,
  ];
}

function linearLines({ data, fit, level }: RegressionScript, callArguments: string): string[] {
  const withoutOffset = [
    "# R-squared and F are for the response less the offset, which R 4.2 and earlier leave in the fitted values.",
    "fit$fitted.values <- fit$fitted.values - fit$offset",
    "fit$offset <- NULL",
  ];
  return [
    `fit <- lm(${callArguments}${lmTolerance(data)})`,
    "print(coef(summary(fit)))",
    `print(confint(fit, level = ${level}))`,
    ...(data.offset
      ? ["overall <- local({", ...[...withoutOffset, "summary(fit)"].map(indent), "})"]
      : ["overall <- summary(fit)"]),
    'print(unlist(overall[c("r.squared", "adj.r.squared", "sigma", "fstatistic")]))',
    ...(fit.rank > Number(data.intercept)
      ? ["print(with(overall, c(p = pf(fstatistic[[1]], fstatistic[[2]], fstatistic[[3]], lower.tail = FALSE))))"]
      : []),
  ];
}

function generalizedLines({ fit, level }: RegressionScript, callArguments: string): string[] {
  return [
    `fit <- glm(${callArguments}, family = ${fit.family.toLowerCase()}, maxit = 100)`,
    "# R takes the standard errors from its last step but one. Starting again at the estimates gives all their digits.",
    "fit <- update(fit, start = replace(coef(fit), is.na(coef(fit)), 0))",
    "print(coef(summary(fit)))",
    `wald <- cbind(estimate = coef(fit), confint.default(fit, level = ${level}))`,
    "print(wald)",
    `print(exp(wald)) # ${fit.family === "BINOMIAL" ? "Odds" : "Rate"} ratios`,
    "overall <- with(fit, c(null.deviance = null.deviance, chi.square = null.deviance - deviance, df = df.null - df.residual))",
    'print(c(overall, p = pchisq(overall[["chi.square"]], overall[["df"]], lower.tail = FALSE)))',
  ];
}

function rWeights(weights: Expression, model: ModelFrame): string {
  const code = rExpression(weights);
  const numeric = model.extras[0].type === "logical" ? `as.numeric(${code})` : code;
  return variesByRow(weights) ? numeric : `rep_len(${numeric}, ${model.frame.size})`;
}

function indent(line: string): string {
  return `  ${line}`;
}
