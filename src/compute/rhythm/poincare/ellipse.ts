import { type Measured, measured, missing } from "../../measured.js";
import { pearson } from "../../numeric/moments.js";
import { type Selection, tooFew } from "../selection.js";
import { isConstant, spread } from "../spread.js";
import { poincarePoints } from "./points.js";

const TWO_POINTS = "2 pairs of successive intervals";

export function poincareCorrelation(selection: Selection): Measured {
  const { x, y } = poincarePoints(selection);
  if (x.length < 2) return tooFew(selection, TWO_POINTS);
  if (isConstant(x) || isConstant(y)) return missing("The intervals do not vary, so they have no correlation.");
  return measured(pearson(x, y));
}

/** SD of the Poincaré points across the line of identity. */
export function sd1(selection: Selection): Measured {
  return spreadAlongDiagonal(selection, -1);
}

/** SD of the Poincaré points along the line of identity. */
export function sd2(selection: Selection): Measured {
  return spreadAlongDiagonal(selection, 1);
}

function spreadAlongDiagonal(selection: Selection, gradient: 1 | -1): Measured {
  const { x, y } = poincarePoints(selection);
  if (x.length < 2) return tooFew(selection, TWO_POINTS);
  return measured(spread(y.map((next, i) => (next + gradient * x[i]) / Math.SQRT2)));
}
