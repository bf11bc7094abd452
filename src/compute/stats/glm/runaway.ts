// When outcomes are separated, the likelihood has no finite maximum (Albert and Anderson): some rows come to be
// fitted exactly, and Newton's method moves their η by at least 1 a step for ever while the other rows settle. The
// coefficients that run away are those that the other rows leave undetermined. No estimate's size enters the rule,
// so it does not depend on units, and a large finite effect passes.
import { allRows } from "../../column.js";
import { compress, unitVector } from "../linear/compress.js";
import { type ModelData, takeModelRows } from "../linear/model.js";
import { nullDirections, sequentialFit } from "../linear/sequential-fit.js";
import type { ExponentialFamily } from "./family.js";

/** A row is on its way out if its residual is below this while its η still moves. */
const SMALL_RESIDUAL = 1e-4;
const SETTLED_CHANGE = 1e-3;
/** A row fitted this closely tells nothing more about the coefficients, moving or not. */
const VANISHED_RESIDUAL = 1e-14;

/**
 * The directions that only exactly fitted rows determine. There are none if the estimates are finite, or while
 * another row still moves. `change` is the Newton step in η, and `aliased` the columns that are out of the fit.
 */
export function runawayDirections(
  data: ModelData,
  family: ExponentialFamily,
  { residuals, change }: { residuals: Float64Array; change: Float64Array },
  aliased: number[],
): Float64Array[] {
  const rows = settledRows(data.response, family, residuals, change);
  if (!rows || rows.length === residuals.length) return [];
  const width = data.columns.length;
  const kept = Array.from(allRows(width)).filter((j) => !aliased.includes(j));
  if (rows.length === 0) return kept.map((j) => unitVector(width, j));
  const problem = compress(takeModelRows({ ...data, columns: kept.map((j) => data.columns[j]) }, rows));
  return nullDirections(problem, sequentialFit(problem).factor).map((onKept) => {
    const direction = new Float64Array(width);
    for (let k = 0; k < kept.length; k++) direction[kept[k]] = onKept[k];
    return direction;
  });
}

function settledRows(
  response: Float64Array,
  family: ExponentialFamily,
  residuals: Float64Array,
  change: Float64Array,
): Int32Array | undefined {
  const rows = new Int32Array(response.length);
  let count = 0;
  let largestMoving = 0;
  let someRowReturns = false;
  for (let i = 0; i < response.length; i++) {
    const residual = Math.abs(residuals[i]);
    if (Math.abs(change[i]) > SETTLED_CHANGE) {
      if (residual > SMALL_RESIDUAL || !family.isBoundary(response[i])) return undefined;
      largestMoving = Math.max(largestMoving, residual);
      someRowReturns ||= change[i] > 0 !== response[i] > 0;
    } else if (residual > VANISHED_RESIDUAL || !family.isBoundary(response[i])) rows[count++] = i;
  }
  // A row that moves away from its outcome may yet halt the others, at a maximum that is far out but finite.
  return someRowReturns && largestMoving > VANISHED_RESIDUAL ? undefined : rows.subarray(0, count);
}
