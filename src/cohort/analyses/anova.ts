import { type CodedColumn, isCoded } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { occupiedCells, splitByGroup } from "../../compute/stats/anova/groups.js";
import { type LeveneCentre, leveneTest, welchOneWay } from "../../compute/stats/anova/one-way.js";
import { type AnovaTable, anovaTable, type SumsOfSquares } from "../../compute/stats/anova/table.js";
import { type Contrast, tukeyContrasts } from "../../compute/stats/anova/tukey.js";
import type { ModelData } from "../../compute/stats/linear/model.js";
import { listNames, perfectFitWarning } from "../../compute/stats/linear/warnings.js";
import type { Warning } from "../../compute/warning.js";
import { asFactor } from "../../language/coerce.js";
import { type Design, designMatrix } from "../../language/formula/design-matrix.js";
import { type ModelFrame, modelFrame } from "../../language/formula/model-frame.js";
import { refuseSpecials } from "../../language/formula/specials.js";
import { expandFormula, formulaExpressions } from "../../language/formula/terms.js";
import type { Frame } from "../../language/frame.js";
import { didYouMean } from "../../language/nearest.js";
import type { Formula } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted } from "./definition.js";
import { anovaLines } from "./linear-model/anova-r.js";
import { modelData } from "./linear-model/model-data.js";
import { rModel } from "./linear-model/r-model.js";

interface AnovaArgs {
  formula: Formula;
  type: SumsOfSquares;
  level: number;
}

interface AnovaData {
  model: ModelFrame;
  design: Design;
  data: ModelData;
}

type AnovaResult = AnalysisResult & AnovaTable;
type Anova = Fitted<AnovaArgs, AnovaData, AnovaResult>;

export default defineAnalysis({
  name: "anova",
  expressions: ({ formula }: AnovaArgs) => formulaExpressions(formula),
  prepare,
  fit,
  parts: {
    tukey,
    levene: ({ data }: Anova, centre: LeveneCentre) => leveneTest(cellsOf(data, "Levene's test"), centre),
    welch: ({ data }: Anova) => welchOneWay(cellsOf(data, "Welch's test")),
  },
  rCode: ({ args, data: { model, design, data }, result }) => ({
    packages: ["car"],
    lines: anovaLines({ ...args, call: rModel(args.formula, model, design), model, data, table: result }),
  }),
});

function prepare(frame: Frame, { formula, type }: AnovaArgs): AnovaData {
  const expanded = expandFormula(formula);
  refuseSpecials(expanded, "An Anova", ["offset"]);
  if (expanded.terms.length === 0) throw new Refusal("BAD_FORMULA", "An Anova needs a term, as in y ~ group.");
  const model = modelFrame(formula, frame);
  const design = designMatrix(model, { contrasts: type === "III" ? "sum" : "treatment" });
  return { model, design, data: modelData(model, design, "GAUSSIAN") };
}

function fit({ model, design, data }: AnovaData, { type }: AnovaArgs): AnovaResult {
  const table = anovaTable(data, design.terms, type);
  const { residual, aliased } = table;
  if (design.terms.every(({ columns }) => columns.every((column) => aliased.includes(column)))) {
    const terms = listNames(design.terms.map(({ label }) => label));
    throw new Refusal("TOO_FEW_GROUPS", `There is nothing to compare: every row used has the same ${terms}.`);
  }
  const warnings = [...model.warnings];
  if (aliased.length > 0) warnings.push(aliasedTermsWarning(design, aliased, type));
  if (residual.sumOfSquares === 0) warnings.push(perfectFitWarning(residual.df));
  return { n: model.size, excluded: model.excluded, warnings, ...table };
}

function aliasedTermsWarning({ terms }: Design, aliased: number[], type: SumsOfSquares): Warning {
  const short = terms.filter(({ columns }) => columns.some((column) => aliased.includes(column)));
  const caution = type === "III" ? " Type III tests of the other terms then depend on the coding: prefer type II." : "";
  return {
    code: "ALIASED",
    message:
      `Not all of ${listNames(short.map(({ label }) => label))} can be estimated: in these rows a cell is empty, or a ` +
      `column is constant or determined by earlier terms. Each term is tested on the degrees of freedom it adds.${caution}`,
  };
}

function tukey({ args, data: { model, design, data } }: Anova, label: string): Contrast[] {
  const unspaced = (text: string): string => text.replaceAll(" ", "");
  const term =
    design.terms.find((each) => each.label === label) ??
    design.terms.find((each) => unspaced(each.label) === unspaced(label) || each.label === `\`${label}\``);
  if (!term) {
    const labels = design.terms.map((each) => each.label);
    const hint = didYouMean(label, labels) || ` Its terms are ${listNames(labels)}.`;
    throw new Refusal("UNKNOWN_NAME", `The model has no term \`${label}\`.${hint}`);
  }
  const factors = factorsOf(model, term.variables, "Tukey's method");
  if (factors.every(({ levels }) => levels.length === 1)) {
    throw new Refusal("TOO_FEW_GROUPS", `There is nothing to compare: every row used has the same \`${term.label}\`.`);
  }
  return tukeyContrasts(data, design.terms, { term, factors }, args.level);
}

/** The response, less any offset, in each combination of the model's factors that occurs. */
function cellsOf({ model, design, data: { response, offset } }: AnovaData, method: string): Float64Array[] {
  const factors = factorsOf(model, [...new Set(design.terms.flatMap((term) => term.variables))], method);
  return splitByGroup(offset ? response.map((y, i) => y - offset[i]) : response, occupiedCells(factors));
}

function factorsOf(model: ModelFrame, labels: string[], method: string): CodedColumn[] {
  return labels.map((label) => {
    const column = model.variables.get(label);
    if (column && (isCoded(column) || column.type === "logical")) return asFactor(column);
    const hint = `If its values are groups, write factor(${label}).`;
    throw new Refusal("TYPE_MISMATCH", `${method} compares groups, but \`${label}\` is not a category. ${hint}`);
  });
}
