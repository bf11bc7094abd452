import type { CodedColumn } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { coefficient } from "../../compute/stats/coefficient.js";
import type { Coefficient } from "../../compute/stats/estimates.js";
import type { ModelData } from "../../compute/stats/linear/model.js";
import { aliasedWarning } from "../../compute/stats/linear/warnings.js";
import { fitRandomIntercept, type MixedFit } from "../../compute/stats/mixed/fit.js";
import type { Warning } from "../../compute/warning.js";
import { type Design, designMatrix } from "../../language/formula/design-matrix.js";
import { type ModelFrame, modelFrame } from "../../language/formula/model-frame.js";
import { refuseSpecials } from "../../language/formula/specials.js";
import { expandFormula, formulaExpressions } from "../../language/formula/terms.js";
import type { Frame } from "../../language/frame.js";
import { printBriefly } from "../../language/print.js";
import type { Formula } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted, type RCode } from "./definition.js";
import { modelData } from "./linear-model/model-data.js";
import { rModel } from "./linear-model/r-model.js";

/** Each of some sixty trial values of the variance ratio costs the cube of this. */
const MOST_COLUMNS = 200;
/** lme4's rule, for the group SD over the residual SD. */
const SINGULAR_RATIO = 1e-4;
const FEWEST_GROUPS_FOR_WALD = 10;

interface MixedModelArgs {
  formula: Formula;
  level: number;
}

interface MixedModelData {
  model: ModelFrame;
  design: Design;
  data: ModelData;
  group: CodedColumn;
}

interface MixedModelResult extends AnalysisResult {
  groups: number;
  coefficients: Coefficient[];
  groupSd: number;
  sigma: number;
  intraclassCorrelation: number;
  remlCriterion: number;
}

export default defineAnalysis({
  name: "mixed-model",
  expressions: ({ formula }: MixedModelArgs) => formulaExpressions(formula),
  prepare,
  fit,
  parts: {},
  rCode,
});

function prepare(frame: Frame, { formula }: MixedModelArgs): MixedModelData {
  refuseSpecials(expandFormula(formula), "A mixed model", ["offset", "random"]);
  const model = modelFrame(formula, frame);
  const group = model.randomGroup;
  if (!group || !model.formula.randomGroup) {
    throw new Refusal("BAD_FORMULA", "A mixed model needs a random intercept, as in y ~ x + (1 | patient).");
  }
  const name = printBriefly(model.formula.randomGroup);
  if (group.levels.length === 1) {
    throw new Refusal(
      "TOO_FEW_GROUPS",
      `A random intercept needs two groups, but every row used has the same ${name}.`,
    );
  }
  if (group.levels.length === model.size) {
    const cause = `Each ${name} has just one row, so the variances between and within them cannot be told apart`;
    throw new Refusal("TOO_FEW_ROWS", `${cause}. Use a cohort with repeated rows, or a regression.`);
  }
  const design = designMatrix(model);
  if (design.columns.length > MOST_COLUMNS) {
    const message = `A mixed model may have ${MOST_COLUMNS} columns, and this one needs ${design.columns.length}.`;
    throw new Refusal("LIMIT_EXCEEDED", message);
  }
  return { model, design, data: modelData(model, design, "GAUSSIAN"), group };
}

function fit({ model, design, data, group }: MixedModelData, { level }: MixedModelArgs): MixedModelResult {
  const groups = group.levels.length;
  const mixed = fitRandomIntercept(data, { codes: group.codes, count: groups });
  const { estimates, standardErrors, groupSd, sigma, remlCriterion } = mixed;
  return {
    n: model.size,
    excluded: model.excluded,
    warnings: [...model.warnings, ...warningsOf(mixed, design.names, groups)],
    groups,
    coefficients: design.names.map((name, j) => coefficient(name, estimates[j], standardErrors[j], { level })),
    groupSd,
    sigma,
    intraclassCorrelation: groupSd ** 2 / (groupSd ** 2 + sigma ** 2),
    remlCriterion,
  };
}

function warningsOf({ aliased, groupSd, sigma }: MixedFit, names: string[], groups: number): Warning[] {
  const warnings = aliased.length > 0 ? [aliasedWarning(aliased.map((j) => names[j]))] : [];
  if (groupSd < SINGULAR_RATIO * sigma) {
    const message = "The variance between groups is estimated as 0, so the fit is that of an ordinary regression.";
    warnings.push({ code: "SINGULAR_FIT", message });
  }
  if (groups < FEWEST_GROUPS_FOR_WALD) {
    const message = `With only ${groups} groups, the normal p-values and intervals of terms that differ between groups are too small.`;
    warnings.push({ code: "FEW_CLUSTERS", message });
  }
  return warnings;
}

function rCode({ args, data: { model, design } }: Fitted<MixedModelArgs, MixedModelData, MixedModelResult>): RCode {
  const call = rModel(args.formula, model, design);
  return {
    packages: ["lme4"],
    lines: [
      ...call.notes,
      "# A tighter search than the usual one, which stops at about four digits.",
      'control <- lmerControl(optimizer = "bobyqa", optCtrl = list(rhobeg = 0.2, rhoend = 1e-10))',
      `fit <- lmer(${call.arguments}, REML = TRUE, control = control)`,
      "table <- coef(summary(fit))",
      "# The tests and intervals are normal (Wald) ones.",
      'print(cbind(table, p = 2 * pnorm(-abs(table[, "t value"]))))',
      `print(confint(fit, parm = "beta_", method = "Wald", level = ${args.level}))`,
      "sds <- as.data.frame(VarCorr(fit))$sdcor",
      "print(c(group.sd = sds[1], sigma = sds[2], icc = sds[1]^2 / sum(sds^2), reml.criterion = REMLcrit(fit)))",
    ],
  };
}
