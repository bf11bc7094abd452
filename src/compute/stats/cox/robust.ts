import { crossProduct } from "../../numeric/cross-product.js";
import { addCombination } from "../../numeric/vector.js";
import type { Grouping } from "../survival/follow-up.js";
import { accumulate, covariateSums, type Hazards, lessTied, riskSetMeans } from "./hazards.js";
import type { CoxProblem } from "./problem.js";

/** Lin and Wei's sandwich: the sum of squares of each cluster's influence on the estimates. */
export function robustCovariance(
  problem: CoxProblem,
  hazards: Hazards,
  modelCovariance: Float64Array,
  clusters: Grouping,
): Float64Array {
  const { columns, observed, sets } = problem;
  const expected = accumulate(problem, hazards, hazards.hazard, hazards.spared);
  const scores = columns.map((column) => {
    const sums = covariateSums(problem, hazards, column);
    const means = riskSetMeans(problem, hazards, sums);
    const expectedMeans = accumulate(
      problem,
      hazards,
      lessTied(sums, hazards.variance, hazards.sparedVariance),
      lessTied(sums, hazards.sparedVariance, hazards.twiceSparedVariance),
    );
    const score = new Float64Array(clusters.count);
    for (let row = 0; row < column.length; row++) {
      const atEvent = observed[row] > 0 ? observed[row] * (column[row] - means[sets.exit[row] - 1]) : 0;
      score[clusters.codes[row]] += atEvent - (expected[row] * column[row] - expectedMeans[row]);
    }
    return score;
  });
  const influences = columns.map((_, j) => {
    const influence = new Float64Array(clusters.count);
    addCombination(influence, scores, modelCovariance.subarray(j * columns.length, (j + 1) * columns.length));
    return influence;
  });
  return crossProduct(influences);
}
