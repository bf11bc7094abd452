import { Refusal } from "../../compute/refusal.js";
import type { Coefficient, FTest } from "../../compute/stats/estimates.js";
import { dropTests, nullModelTest, reduceModel, type TermModel } from "../../compute/stats/glm/drop-tests.js";
import { fitModel } from "../../compute/stats/glm/fit.js";
import { predict } from "../../compute/stats/glm/predict.js";
import { fittedValues, normalQqPoints, type ResidualType, residuals } from "../../compute/stats/glm/residuals.js";
import { akaike, coefficientTable, fitWarnings } from "../../compute/stats/glm/summary.js";
import type { Family, ModelData, ModelFit } from "../../compute/stats/linear/model.js";
import type { Warning } from "../../compute/warning.js";
import { type Design, designMatrix } from "../../language/formula/design-matrix.js";
import { type ModelFrame, modelFrame } from "../../language/formula/model-frame.js";
import { newRowsFrame, newRowsPredictors } from "../../language/formula/new-rows.js";
import { refuseSpecials } from "../../language/formula/specials.js";
import { expandFormula, formulaExpressions } from "../../language/formula/terms.js";
import type { Frame } from "../../language/frame.js";
import { countOfRows } from "../../language/refuse.js";
import type { Expression, Formula } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted } from "./definition.js";
import { modelData } from "./linear-model/model-data.js";
import { rModel } from "./linear-model/r-model.js";
import { regressionLines } from "./linear-model/regression-r.js";

const FEWEST_QQ_POINTS = 4;

export interface RegressionArgs {
  formula: Formula;
  family: Family;
  weights?: Expression;
  level: number;
  /** For a reduced model, the labels of the terms that are left. The rows stay those of the whole formula. */
  terms?: string[];
}

interface RegressionData {
  model: ModelFrame;
  design: Design;
  data: ModelData;
}

interface RegressionResult extends AnalysisResult {
  coefficients: Coefficient[];
  deviance: number;
  dfResidual: number;
  aic: number;
  rSquared?: number;
  adjustedRSquared?: number;
  sigma?: number;
  f?: FTest;
  fit: ModelFit;
}

type Regression = Fitted<RegressionArgs, RegressionData, RegressionResult>;

export default defineAnalysis({
  name: "regression",
  expressions: ({ formula, weights }: RegressionArgs) => [
    ...formulaExpressions(formula),
    ...(weights ? [weights] : []),
  ],
  prepare,
  fit: summarize,
  parts: {
    nullModel: ({ data, result }: Regression) => nullModelTest(data.data, result.fit),
    dropTests: ({ data, args }: Regression) => dropTests({ data: data.data, terms: data.design.terms }, args.family),
    reduction,
    fitted: ({ data, result }: Regression) => onAllRows(data.model, fittedValues(data.data, result.fit)),
    residuals: ({ data, result }: Regression, type: ResidualType) =>
      onAllRows(data.model, residuals(data.data, result.fit, type)),
    qqPoints,
    predictions,
  },
  rCode: ({ args, data: { model, design, data }, result: { fit } }) => ({
    packages: [],
    lines: regressionLines({ ...args, call: rModel(args.formula, model, design), model, data, fit }),
  }),
});

function prepare(frame: Frame, { formula, family, weights, terms }: RegressionArgs): RegressionData {
  refuseSpecials(expandFormula(formula), "A regression", ["offset"]);
  const model = modelFrame(formula, frame, weights ? [weights] : []);
  const design = designMatrix(model, { terms });
  return { model, design, data: modelData(model, design, family, weights) };
}

function summarize({ model, design, data }: RegressionData, { family, level }: RegressionArgs): RegressionResult {
  const fit = fitModel(data, family);
  const linear = "rSquared" in fit && {
    rSquared: fit.rSquared,
    adjustedRSquared: fit.adjustedRSquared,
    sigma: Math.sqrt(fit.deviance / (fit.n - fit.rank)),
    f: fit.f.df > 0 ? fit.f : undefined,
  };
  return {
    n: fit.n,
    excluded: model.excluded,
    warnings: [...model.warnings, ...fitWarnings(fit, design.names), ...dataWarnings(data, fit)],
    coefficients: coefficientTable(fit, design.names, level),
    deviance: fit.deviance,
    dfResidual: fit.n - fit.rank,
    aic: akaike(data, fit),
    ...linear,
    fit,
  };
}

function dataWarnings({ response }: ModelData, { n, family }: ModelFit): Warning[] {
  const warnings: Warning[] = [];
  if (n < response.length) {
    const message = `The weight is 0 in ${countOfRows(response.length - n)}, counted in neither n nor excluded.`;
    warnings.push({ code: "ROWS_IGNORED", message });
  }
  if (family === "POISSON" && !response.every(Number.isInteger)) {
    const message =
      "Some counts are not whole numbers, so there is no AIC, and the standard errors hold only if the variance " +
      "equals the mean. For a rate, model the count with offset(log(exposure)).";
    warnings.push({ code: "NOT_ESTIMABLE", message });
  }
  return warnings;
}

function reduction({ args, data: { model, design, data } }: Regression, alpha: number): ReturnType<typeof reduceModel> {
  if (!(alpha > 0 && alpha < 1)) {
    throw new Refusal("BAD_ARGUMENT", `\`alpha\` must be between 0 and 1, such as 0.05; it is ${alpha}.`);
  }
  const modelOf = (labels: string[]): TermModel => {
    const { columns, terms } = designMatrix(model, { terms: labels });
    return { data: { ...data, columns }, terms };
  };
  const labels = design.terms.map(({ label }) => label);
  return reduceModel(labels, modelOf, args.family, alpha);
}

function qqPoints({ data, result }: Regression, atMost: number): ReturnType<typeof normalQqPoints> {
  if (atMost < FEWEST_QQ_POINTS) {
    throw new Refusal("BAD_ARGUMENT", `\`atMost\` must be ${FEWEST_QQ_POINTS} or more; it is ${atMost}.`);
  }
  return normalQqPoints(residuals(data.data, result.fit, "STANDARDIZED"), atMost);
}

function predictions({ args, data, result }: Regression, rows: readonly unknown[]): ReturnType<typeof predict> {
  const model = withTermsOnly(data.model, data.design);
  const predictors = newRowsPredictors(model, newRowsFrame(model, rows));
  const { columns } = designMatrix(predictors, { terms: args.terms });
  return predict(result.fit, { columns, offset: predictors.offset }, predictors.size, args.level);
}

/** New rows need not give a variable that has been subtracted or reduced away. */
function withTermsOnly(model: ModelFrame, { terms }: Design): ModelFrame {
  const used = new Set(terms.flatMap((term) => term.variables));
  const variables = new Map([...model.formula.variables].filter(([label]) => used.has(label)));
  return { ...model, formula: { ...model.formula, variables } };
}

/** In line with the cohort's `values`: NaN where a row was left out. */
function onAllRows({ frame, rows }: ModelFrame, values: Float64Array): Float64Array {
  const spread = new Float64Array(frame.size).fill(Number.NaN);
  for (let i = 0; i < rows.length; i++) spread[rows[i]] = values[i];
  return spread;
}
