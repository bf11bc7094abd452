import { mean } from "../../numeric/moments.js";
import { dot } from "../../numeric/vector.js";
import type { SurvivalCurve } from "../survival/curve.js";
import type { LifeTable } from "../survival/life-table.js";
import type { FittedCox } from "./fit.js";
import { covariateSums, lessTied } from "./hazards.js";
import type { CoxData } from "./problem.js";

/** An imagined patient: a value for each column of the design, and an offset. */
export interface Profile {
  covariates: number[];
  offset: number;
}

/**
 * R's reference patient has each column's mean, but 0 in a column of only −1, 0 and 1, and the mean offset. The means
 * are weighted, except those of the columns of start-stop rows.
 */
export function baselineProfile(
  { columns, followUp }: CoxData,
  { fit, problem }: FittedCox,
  centered: boolean,
): Profile {
  const covariates = columns.map(() => 0);
  fit.kept.forEach((column, j) => {
    const isIndicator = columns[column].every((value) => value === 0 || Math.abs(value) === 1);
    if (centered && !isIndicator) covariates[column] = followUp.start ? mean(columns[column]) : problem.centres[j];
  });
  return { covariates, offset: problem.meanOffset };
}

/**
 * Gives the function that predicts a patient's curve in a stratum, from that stratum's life table. Survival is
 * exp(−cumulative hazard). Its variance (Tsiatis) has one part from the baseline hazard and one from the coefficients.
 */
export function curvePredictor({
  fit,
  problem,
  hazards,
}: FittedCox): (profile: Profile, stratum: number, table: LifeTable) => SurvivalCurve {
  const size = fit.kept.length;
  const hazardTimesMean = problem.columns.map((column) =>
    lessTied(covariateSums(problem, hazards, column), hazards.variance, hazards.sparedVariance),
  );
  const covarianceRows = fit.kept.map((_, j) => fit.covariance.subarray(j * size, (j + 1) * size));
  const hasInterval = !fit.infinite.includes(true);

  return ({ covariates, offset }, stratum, table) => {
    const x = Float64Array.from(fit.kept, (column, j) => (covariates[column] - problem.centres[j]) / problem.scales[j]);
    const logRisk = dot(x, fit.beta) + offset - problem.meanOffset;
    const cumulativeHazard = new Float64Array(table.time.length);
    const logVariance = new Float64Array(table.time.length);
    const gradient = new Float64Array(size);
    let [hazard, fromBaseline, fromCoefficients] = [0, 0, 0];
    let set = problem.sets.stratumStarts[stratum];
    for (let t = 0; t < table.time.length; t++) {
      if (table.events[t] > 0) {
        const risk = Math.exp(logRisk - hazards.risks.logUnit[set]);
        hazard += risk * hazards.hazard[set];
        fromBaseline += risk * risk * hazards.variance[set];
        for (let j = 0; j < size; j++) gradient[j] += risk * (x[j] * hazards.hazard[set] - hazardTimesMean[j][set]);
        fromCoefficients = hasInterval ? 0 : Number.NaN;
        for (let j = 0; j < size; j++) fromCoefficients += gradient[j] * dot(covarianceRows[j], gradient);
        set++;
      }
      cumulativeHazard[t] = hazard;
      logVariance[t] = fromBaseline + fromCoefficients;
    }
    return { ...table, cumulativeHazard, logVariance, survival: cumulativeHazard.map((total) => Math.exp(-total)) };
  };
}
