import { takeCodes, takeRows, takeValues } from "../../../compute/column.js";
import { sum } from "../../../compute/numeric/moments.js";
import { robustWaldTest } from "../../../compute/stats/cox/fit.js";
import type { CoxData } from "../../../compute/stats/cox/problem.js";
import { coxCoefficients, coxWarnings } from "../../../compute/stats/cox/summary.js";
import type { Coefficient, Test } from "../../../compute/stats/estimates.js";
import { fitModel } from "../../../compute/stats/glm/fit.js";
import { coefficientTable, fitWarnings } from "../../../compute/stats/glm/summary.js";
import { type Family, withoutZeroWeights } from "../../../compute/stats/linear/model.js";
import { followUp, type Grouping } from "../../../compute/stats/survival/follow-up.js";
import type { Warning } from "../../../compute/warning.js";
import { type Design, designMatrix } from "../../../language/formula/design-matrix.js";
import { type ModelFrame, modelFrame } from "../../../language/formula/model-frame.js";
import { refuseSpecials } from "../../../language/formula/specials.js";
import { expandFormula } from "../../../language/formula/terms.js";
import type { Frame } from "../../../language/frame.js";
import { refusalAt } from "../../../language/refuse.js";
import { modelData } from "../linear-model/model-data.js";
import { type CoxArguments, coxModel, fitCoxOrRefuse } from "../survival/cox-model.js";

/** `Surv()` in the formula means a Cox model, and otherwise it is a regression of this family. */
export interface ModelArguments extends CoxArguments {
  family: Family;
}

/** A formula coded once, on all its complete rows, so that a coefficient means the same in any part of them. */
export interface RefittableModel {
  kind: Family | "COX";
  model: ModelFrame;
  design: Design;
  /** Whether standard errors are robust. */
  robust: boolean;
  /** Of a regression, whose rows of weight 0 are still in the model frame. */
  weights?: Float64Array;
  /** Fits a design of the model's rows on some of them. Refuses if that cannot be done. */
  fit(design: Design, rows: Int32Array): RowsFit;
}

export interface RowsFit {
  n: number;
  /** NaN for a linear model. */
  events: number;
  coefficients: Coefficient[];
  warnings: Warning[];
  /** NaN for any but a linear model. */
  rSquared: number;
  /** For a Cox model, −2 times the log partial likelihood. */
  deviance: number;
  rank: number;
  converged: boolean;
  /** With robust errors, the Wald test that these columns' coefficients are 0. */
  robustTest?(columns: number[]): Test;
}

export function refittableModel(frame: Frame, args: ModelArguments): RefittableModel {
  const formula = expandFormula(args.formula);
  if (!formula.survival) {
    refuseSpecials(formula, "A regression", ["offset"]);
    return refittableRegression(frame, args);
  }
  if (args.family === "GAUSSIAN") return refittableCox(frame, args);
  throw refusalAt(formula.response, "BAD_ARGUMENT", `Surv() means a Cox model, so the family cannot be ${args.family}`);
}

function refittableRegression(frame: Frame, { formula, family, weights, level }: ModelArguments): RefittableModel {
  const model = modelFrame(formula, frame, weights ? [weights] : []);
  const design = designMatrix(model);
  const whole = modelData(model, design, family, weights ?? undefined);
  const fit = (full: Design, rows: Int32Array): RowsFit => {
    const outcomes = {
      rows: takeCodes(model.rows, rows),
      response: takeRows(model.response, rows),
      extras: model.extras.map((extra) => takeRows(extra, rows)),
      offset: model.offset && takeValues(model.offset, rows),
    };
    const columns = full.columns.map((column) => takeValues(column, rows));
    const data = withoutZeroWeights(
      modelData({ ...model, ...outcomes }, { ...full, columns }, family, weights ?? undefined),
    );
    const fitted = fitModel(data, family);
    return {
      n: fitted.n,
      events: family === "GAUSSIAN" ? Number.NaN : sum(data.response),
      coefficients: coefficientTable(fitted, full.names, level),
      warnings: fitWarnings(fitted, full.names),
      rSquared: "rSquared" in fitted ? fitted.rSquared : Number.NaN,
      deviance: fitted.deviance,
      rank: fitted.rank,
      converged: fitted.converged,
    };
  };
  return { kind: family, model, design, robust: false, weights: whole.weights, fit };
}

function refittableCox(frame: Frame, args: ModelArguments): RefittableModel {
  const { model, design, data: whole } = coxModel(frame, args);
  const fit = ({ columns, names }: Design, rows: Int32Array): RowsFit => {
    const data = takeCoxRows({ ...whole, columns }, rows);
    const fitted = fitCoxOrRefuse(data, model);
    const { clusters } = data;
    return {
      n: rows.length,
      events: fitted.events,
      coefficients: coxCoefficients(fitted, names, args.level),
      warnings: coxWarnings(fitted, names, clusters?.count),
      rSquared: Number.NaN,
      deviance: -2 * fitted.logLikelihood,
      rank: fitted.kept.length,
      converged: fitted.converged,
      robustTest: clusters && ((tested) => robustWaldTest(fitted, tested, clusters.count)),
    };
  };
  return { kind: "COX", model, design, robust: whole.clusters !== undefined, fit };
}

function takeCoxRows(data: CoxData, rows: Int32Array): CoxData {
  const { times, start, stop, event } = data.followUp;
  const timesOf = (positions: Int32Array): Float64Array => takeValues(times, takeCodes(positions, rows));
  return {
    followUp: followUp(timesOf(stop), takeValues(event, rows), start && timesOf(start)),
    columns: data.columns.map((column) => takeValues(column, rows)),
    ties: data.ties,
    strata: data.strata && takeGrouping(data.strata, rows),
    weights: data.weights && takeValues(data.weights, rows),
    offset: data.offset && takeValues(data.offset, rows),
    clusters: data.clusters && takeGrouping(data.clusters, rows),
  };
}

/** Numbers afresh the groups that these rows have. */
function takeGrouping({ codes }: Grouping, rows: Int32Array): Grouping {
  const renumbered = new Map<number, number>();
  const taken = rows.map((row) => {
    const code = renumbered.get(codes[row]) ?? renumbered.size;
    renumbered.set(codes[row], code);
    return code;
  });
  return { codes: taken, count: renumbered.size };
}
