// The random-intercept model has Var(y) = σ² (I + λ Z Zᵀ), where λ is the ratio of the group variance to σ². Its
// generalised least squares is ordinary least squares on the deviations from the group means, together with the
// means themselves at weight m / (1 + λ m) for a group of m rows. The deviations are compressed once, and so are
// the means of all groups of one size; a value of λ then costs nothing a row.
import { allRows, takeValues } from "../../column.js";
import { type Cholesky, forwardSolve } from "../../numeric/cholesky.js";
import { householderFactor, triangularFactor } from "../../numeric/householder.js";
import { dot } from "../../numeric/vector.js";
import { type Grouping, groupMeans, groupSizes } from "../anova/groups.js";

export interface Strata {
  rowCount: number;
  /** Short columns for the deviations from the group means: the design's, then the response. */
  within: Float64Array[];
  between: SizeClass[];
}

/** All groups of one size, and rows with the same cross-product as their means. */
interface SizeClass {
  size: number;
  groupCount: number;
  rows: Float64Array[];
}

export interface ProfilePoint {
  ratio: number;
  /** The weighted problem at this λ, compressed. */
  triangle: Float64Array[];
  /** −2 log restricted likelihood with β and σ² profiled out, on the columns as given. */
  criterion: number;
  /** The criterion's derivative in λ. */
  slope: number;
}

/** `columns` are a design of full rank, then the response. */
export function stratify(columns: Float64Array[], grouping: Grouping): Strata {
  const sizes = groupSizes(grouping);
  const means = columns.map((column) => groupMeans(column, grouping, sizes));
  const deviations = columns.map((column, j) => lessGroupMeans(column.slice(), means[j], grouping.codes));
  const between = [...new Set(sizes)].map((size) => {
    const groups = allRows(grouping.count).filter((group) => sizes[group] === size);
    const triangle = householderFactor(means.map((column) => takeValues(column, groups)));
    return { size, groupCount: groups.length, rows: significantRows(triangle) };
  });
  return { rowCount: grouping.codes.length, within: householderFactor(deviations), between };
}

export function profileAt({ rowCount, within, between }: Strata, ratio: number): ProfilePoint {
  const size = within.length;
  const dfResidual = rowCount - (size - 1);
  const weightOf = (groupSize: number): number => groupSize / (1 + ratio * groupSize);
  const withinRows = significantRows(within);
  const rows = [...withinRows, ...between.flatMap((sizeClass) => sizeClass.rows)];
  const weights = Float64Array.from([
    ...withinRows.map(() => 1),
    ...between.flatMap((sizeClass) => sizeClass.rows.map(() => weightOf(sizeClass.size))),
  ]);
  const triangle = triangularFactor(
    within.map((_, j) => Float64Array.from(rows, (row) => row[j])),
    weights,
  );
  const factor = asCholesky(triangle);
  const residualSquares = triangle[size - 1][size - 1] ** 2;
  let criterion = dfResidual * (1 + Math.log((2 * Math.PI * residualSquares) / dfResidual));
  for (let j = 0; j < size - 1; j++) criterion += 2 * Math.log(Math.abs(triangle[j][j]));
  let slope = 0;
  for (const sizeClass of between) {
    const weight = weightOf(sizeClass.size);
    criterion += sizeClass.groupCount * Math.log1p(ratio * sizeClass.size);
    slope += sizeClass.groupCount * weight;
    for (const row of sizeClass.rows) {
      // The squares of all but the last entry sum to the row's leverage; the last is its residual over √RSS.
      const solved = forwardSolve(factor, row);
      slope -= weight ** 2 * (dot(solved, solved) + (dfResidual - 1) * solved[size - 1] ** 2);
    }
  }
  return { ratio, triangle, criterion, slope };
}

export function asCholesky(triangle: Float64Array[]): Cholesky {
  const size = triangle.length;
  const lower = new Float64Array(size * size);
  for (let j = 0; j < size; j++) lower.set(triangle[j], j * size);
  return { size, lower, dependent: triangle.map(() => false), rank: size };
}

function lessGroupMeans(values: Float64Array, means: Float64Array, codes: Int32Array): Float64Array {
  for (let row = 0; row < values.length; row++) values[row] -= means[codes[row]];
  return values;
}

/** The rows of a triangle of standardized columns, less those that hold only rounding. */
function significantRows(triangle: Float64Array[]): Float64Array[] {
  return triangle
    .map((_, row) => Float64Array.from(triangle, (column) => (row < column.length ? column[row] : 0)))
    .filter((row) => dot(row, row) > 1e-28);
}
