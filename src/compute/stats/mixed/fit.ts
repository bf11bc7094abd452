import { backSolve } from "../../numeric/cholesky.js";
import { findRoot } from "../../numeric/root.js";
import { Refusal } from "../../refusal.js";
import type { Grouping } from "../anova/groups.js";
import { compress, toDesignScale, unitVector } from "../linear/compress.js";
import { residualSumOfSquares } from "../linear/fit.js";
import type { ModelData } from "../linear/model.js";
import { aliasedColumns, sequentialFit } from "../linear/sequential-fit.js";
import { asCholesky, type ProfilePoint, profileAt, type Strata, stratify } from "./profile.js";

/** Values of λ between which minima are sought: 0, then 10⁻⁶ to 10¹⁴ in half decades. */
const RATIO_GRID = [0, ...Array.from({ length: 41 }, (_, k) => 10 ** (k / 2 - 6))];

export interface MixedFit {
  /** NaN for an aliased column, as is its standard error. */
  estimates: Float64Array;
  standardErrors: Float64Array;
  aliased: number[];
  groupSd: number;
  sigma: number;
  remlCriterion: number;
}

/** A linear model with a random intercept for each group, by restricted maximum likelihood, in linear time. */
export function fitRandomIntercept(data: ModelData, grouping: Grouping): MixedFit {
  const problem = compress(data);
  const { width, rowCount, scales, centres } = problem;
  const ordinary = sequentialFit(problem);
  if (residualSumOfSquares(problem, ordinary) === 0) {
    throw new Refusal("TOO_FEW_ROWS", "The fixed terms fit the response exactly, so no variance is left to divide.");
  }
  const kept = ordinary.factor.dependent.flatMap((isAliased, j) => (isAliased ? [] : [j]));
  const best = minimize(
    stratify(
      [...kept, width].map((j) => problem.columns[j]),
      grouping,
    ),
  );
  const rank = kept.length;
  const factor = asCholesky(best.triangle.slice(0, rank));
  const response = best.triangle[rank].map((value) => value * scales[width]);
  const sigma = Math.abs(response[rank]) / Math.sqrt(rowCount - rank);
  const solveOnDesign = (z: Float64Array): Float64Array => {
    const standardized = new Float64Array(width);
    backSolve(factor, z).forEach((value, k) => {
      standardized[kept[k]] = value;
    });
    return toDesignScale(problem, standardized);
  };
  const estimates = solveOnDesign(response.subarray(0, rank));
  if (data.intercept) estimates[0] += centres[width];
  const roots = kept.map((_, k) => solveOnDesign(unitVector(rank, k)));
  const standardErrors = estimates.map((_, j) => sigma * Math.hypot(...roots.map((root) => root[j])));
  const aliased = aliasedColumns(ordinary.factor);
  for (const j of aliased) estimates[j] = standardErrors[j] = Number.NaN;
  const logScales = kept.reduce((total, j) => total + Math.log(scales[j]), (rowCount - rank) * Math.log(scales[width]));
  return {
    estimates,
    standardErrors,
    aliased,
    groupSd: sigma * Math.sqrt(best.ratio),
    sigma,
    remlCriterion: best.criterion + 2 * logScales,
  };
}

/** With unequal groups the criterion can have several minima, so each one on the grid is found, λ = 0 included. */
function minimize(strata: Strata): ProfilePoint {
  const grid = RATIO_GRID.map((ratio) => profileAt(strata, ratio));
  if (grid.every(({ ratio, criterion }) => ratio > 1e4 || Math.abs(criterion - grid[0].criterion) < 1e-7)) {
    const cause = "the fixed terms already give each group its own mean, or leave too few rows";
    throw new Refusal("TOO_FEW_GROUPS", `The variance between groups cannot be estimated: ${cause}.`);
  }
  const minima = grid[0].slope >= 0 ? [grid[0]] : [];
  for (let k = 1; k < grid.length; k++) {
    if (!(grid[k - 1].slope < 0 && grid[k].slope >= 0)) continue;
    const [from, to] = [grid[k - 1].ratio, grid[k].ratio];
    const ratio = findRoot((trial) => profileAt(strata, trial).slope, from, to, 1e-12 * to);
    minima.push(profileAt(strata, ratio));
  }
  const last = grid[grid.length - 1];
  const best = minima.reduce((lowest, point) => (point.criterion <= lowest.criterion + 1e-9 ? point : lowest), last);
  if (best === last) {
    const cause = "the fixed terms leave no variation of the response within the groups";
    throw new Refusal("TOO_FEW_ROWS", `The residual variance cannot be estimated: ${cause}. Model the group means.`);
  }
  return best;
}
