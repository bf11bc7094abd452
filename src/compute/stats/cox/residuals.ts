import { ascendingOrder } from "../../numeric/order.js";
import { addCombination } from "../../numeric/vector.js";
import { estimates, type FittedCox } from "./fit.js";
import { accumulate, covariateSums, riskSetMeans } from "./hazards.js";

export interface SchoenfeldResiduals {
  /** The rows that end in an event, by stratum and then by time. */
  rows: Int32Array;
  time: Float64Array;
  /** For each kept column, a value for each of those rows. */
  residuals: Float64Array[];
  scaled: Float64Array[];
}

/** Each row's event less the number expected over its follow-up. As in R, it is not multiplied by the weight. */
export function martingaleResiduals({ problem, hazards }: FittedCox): Float64Array {
  const expected = accumulate(problem, hazards, hazards.hazard, hazards.spared);
  return expected.map((events, row) => (problem.observed[row] - events) / (problem.weights?.[row] ?? 1));
}

/**
 * Each event's covariates less their mean over its risk set. Grambsch and Therneau's scaling, β + events · V · r,
 * makes them estimates of the coefficients at that time.
 */
export function schoenfeldResiduals({ problem, hazards, fit }: FittedCox): SchoenfeldResiduals {
  const { observed, sets, columns, scales } = problem;
  const byEvent = ascendingOrder(observed.map((weight, row) => (weight > 0 ? sets.exit[row] : Number.NaN)));
  const rows = byEvent.slice(0, fit.events);
  const standardized = columns.map((column) => {
    const means = riskSetMeans(problem, hazards, covariateSums(problem, hazards, column));
    return Float64Array.from(rows, (row) => column[row] - means[sets.exit[row] - 1]);
  });
  const scaled = [...estimates(fit)].map((estimate, j) => {
    const covariances = fit.modelCovariance.subarray(j * columns.length, (j + 1) * columns.length);
    const values = new Float64Array(rows.length).fill(estimate);
    addCombination(
      values,
      standardized,
      covariances.map((covariance) => (fit.events * covariance) / scales[j]),
    );
    return values;
  });
  return {
    rows,
    time: Float64Array.from(rows, (row) => sets.time[sets.exit[row] - 1]),
    residuals: standardized.map((values, j) => values.map((value) => value * scales[j])),
    scaled,
  };
}
