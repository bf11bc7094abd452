import { backSolve, type Cholesky } from "../../numeric/cholesky.js";
import { reflect } from "../../numeric/householder.js";
import { dot } from "../../numeric/vector.js";
import { type Compressed, toDesignScale } from "./compress.js";
import { columnsWithout } from "./model.js";

/** A column is aliased if the earlier ones leave less than this share of its norm, centred if there is an intercept. */
const ALIAS_TOLERANCE = 1e-7;
/** Centring magnifies rounding (0.1 + 0.2 against 0.3), so what is left must also pass this share of the raw norm. */
const ROUNDING_TOLERANCE = 1e-11;

/** Least squares with the columns entered one at a time. Positions count among the columns that were entered. */
export interface SequentialFit {
  /** Of the standardized columns' cross-product. */
  factor: Cholesky;
  /** The square of each is the sum of squares that its column adds to the earlier ones, in the response's units. */
  effects: Float64Array;
  residualSumOfSquares: number;
}

/** `entered` is ascending, and holds the intercept if there is one. The cost does not depend on the rows. */
export function sequentialFit(
  problem: Compressed,
  entered: number[] = columnsWithout(problem.width, []),
): SequentialFit {
  const { triangle, centres, scales, width } = problem;
  const size = entered.length;
  const working = [...entered, width].map((j) => triangle[j].slice());
  const lower = new Float64Array(size * size);
  const dependent: boolean[] = [];
  const pivots: number[] = [];
  entered.forEach((j, position) => {
    const column = working[position];
    const left = column.subarray(pivots.length);
    const tolerance = Math.max(ALIAS_TOLERANCE, (ROUNDING_TOLERANCE * Math.abs(centres[j])) / scales[j]);
    dependent.push(dot(left, left) <= tolerance ** 2 * dot(column, column));
    if (!dependent[position]) {
      const below = (other: Float64Array): Float64Array => other.subarray(pivots.length, column.length);
      if (left.length > 1) reflect(left, working.slice(position + 1).map(below));
      pivots.push(position);
    }
    for (let row = 0; row < pivots.length; row++) lower[position * size + pivots[row]] = column[row];
  });
  const response = working[size].map((value) => value * scales[width]);
  const effects = new Float64Array(size);
  for (let row = 0; row < pivots.length; row++) effects[pivots[row]] = response[row];
  const residual = response.subarray(pivots.length);
  return {
    factor: { size, lower, dependent, rank: pivots.length },
    effects,
    residualSumOfSquares: dot(residual, residual),
  };
}

/** The positions of the columns that the earlier ones determine. */
export function aliasedColumns({ dependent }: Cholesky): number[] {
  return dependent.flatMap((isDependent, j) => (isDependent ? [j] : []));
}

/** For each aliased column of the whole design, a β with X β = 0. Entries that are only rounding are made 0. */
export function nullDirections(problem: Compressed, factor: Cholesky): Float64Array[] {
  const { size, lower } = factor;
  return aliasedColumns(factor).map((aliased) => {
    const fromEarlier = backSolve(factor, lower.subarray(aliased * size, (aliased + 1) * size));
    const standardized = fromEarlier.map((value) => (Math.abs(value) > ALIAS_TOLERANCE ? -value : 0));
    const isConstant = standardized.every((value) => value === 0);
    standardized[aliased] = 1;
    const direction = toDesignScale(problem, standardized);
    if (problem.intercept && !isConstant) {
      const { centres, scales } = problem;
      const magnitude = standardized.reduce(
        (total, v, j) => total + Math.abs(v) * (1 + Math.abs(centres[j] / scales[j])),
        0,
      );
      if (Math.abs(direction[0]) < 1e-10 * magnitude) direction[0] = 0;
    }
    return direction;
  });
}
