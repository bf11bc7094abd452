import { baselineProfile, curvePredictor, type Profile } from "../../../compute/stats/cox/curves.js";
import { type CoxFit, type FittedCox, withRows } from "../../../compute/stats/cox/fit.js";
import type { SurvivalCurve } from "../../../compute/stats/survival/curve.js";
import { lifeTables } from "../../../compute/stats/survival/life-table.js";
import { designMatrix } from "../../../language/formula/design-matrix.js";
import { newRowsFrame, newRowsPredictors } from "../../../language/formula/new-rows.js";
import type { CoxModel } from "./cox-model.js";
import { checkCurveCount } from "./curve-parts.js";

/** The baseline, or imagined patients. */
export type CoxCurveSource = { centered: boolean } | { rows: readonly unknown[] };

export interface CoxCurve extends SurvivalCurve {
  /** Which of the imagined patients, counted from 1. */
  row: number | null;
  stratum: string | null;
}

interface Patient extends Profile {
  stratum?: number;
}

/** A curve for each patient in their stratum, or in each if they name none. They are long, so made one at a time. */
export function* coxCurves(cox: CoxModel, fit: CoxFit, source: CoxCurveSource): Generator<CoxCurve> {
  const { data, model } = cox;
  const fitted = withRows(data, fit);
  const patients = patientsOf(cox, fitted, source);
  const strata: (string | null)[] = model.strata?.levels ?? [null];
  const count = patients.length * (patients[0].stratum === undefined ? strata.length : 1);
  checkCurveCount(count, "Ask for adjusted curves of fewer rows, each naming its stratum if the model has strata.");
  const tables = lifeTables(data.followUp, data.strata);
  const predict = curvePredictor(fitted);
  for (const [i, patient] of patients.entries()) {
    for (const stratum of patient.stratum === undefined ? strata.keys() : [patient.stratum]) {
      const row = "rows" in source ? i + 1 : null;
      yield { ...predict(patient, stratum, tables[stratum]), row, stratum: strata[stratum] };
    }
  }
}

function patientsOf({ model, data }: CoxModel, fitted: FittedCox, source: CoxCurveSource): Patient[] {
  if ("centered" in source) return [baselineProfile(data, fitted, source.centered)];
  const predictors = newRowsPredictors(model, newRowsFrame(model, source.rows));
  const { columns } = designMatrix(predictors, { absorbIntercept: true });
  return source.rows.map((_, row) => ({
    covariates: columns.map((column) => column[row]),
    offset: predictors.offset?.[row] ?? 0,
    stratum: predictors.strata?.codes[row],
  }));
}
