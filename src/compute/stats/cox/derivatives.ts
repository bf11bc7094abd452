import { crossProduct } from "../../numeric/cross-product.js";
import { dot } from "../../numeric/vector.js";
import { accumulate, covariateSums, type Hazards, lessTied } from "./hazards.js";
import type { CoxProblem } from "./problem.js";

export interface Derivatives {
  score: Float64Array;
  information: Float64Array;
  /** The diagonal of the information before the risk sets' means are taken off: the scale of its rounding. */
  secondMoments: Float64Array;
}

/**
 * The score and information of the partial likelihood. The information is a sum of covariances within risk sets.
 * Summed by row instead, the second moments are one cross-product, weighted by each row's expected events; the means
 * then need a cross-product with only a row for each risk set.
 *
 * `timeWeights` multiplies each risk set's contribution, for effects that vary with time.
 */
export function derivatives(problem: CoxProblem, hazards: Hazards, timeWeights?: Float64Array): Derivatives {
  const { columns, sets, tied } = problem;
  const weigh = (perSet: Float64Array): Float64Array =>
    timeWeights ? perSet.map((value, set) => value * timeWeights[set]) : perSet;
  const observed = timeWeights
    ? problem.observed.map((weight, row) => weight && weight * timeWeights[sets.exit[row] - 1])
    : problem.observed;
  const expected = accumulate(problem, hazards, weigh(hazards.hazard), weigh(hazards.spared));
  const information = crossProduct(columns, expected);
  // In place, to spare the garbage collector a column in each iteration.
  const residuals = expected;
  for (let row = 0; row < residuals.length; row++) residuals[row] = observed[row] - expected[row];

  const secondMoments = Float64Array.from(columns, (_, j) => information[j * columns.length + j]);
  const subtractSquares = (perSet: Float64Array[], weights: Float64Array): void => {
    const squares = crossProduct(perSet, weigh(weights));
    for (let cell = 0; cell < squares.length; cell++) information[cell] -= squares[cell];
  };
  const sums = columns.map((column) => covariateSums(problem, hazards, column));
  if (tied.rows.length === 0) {
    subtractSquares(
      sums.map(({ atRisk }) => atRisk),
      hazards.variance,
    );
  } else {
    // Completing the square turns the d means of Efron's steps into two, however many events are tied.
    const { variance, sparedVariance, twiceSparedVariance } = hazards;
    const ones = new Float64Array(sets.count).fill(1);
    const meanShare = sparedVariance.map((value, set) => value / variance[set]);
    const remainder = twiceSparedVariance.map((value, set) => value - meanShare[set] * sparedVariance[set]);
    subtractSquares(
      sums.map((sum) => lessTied(sum, ones, meanShare)),
      variance,
    );
    subtractSquares(
      sums.map((sum) => sum.tied),
      remainder,
    );
  }
  return { score: Float64Array.from(columns, (column) => dot(column, residuals)), information, secondMoments };
}
