import { type Measured, measured, missing } from "../../measured.js";
import { type Selection, tooFew } from "../selection.js";
import { type CompactnessSearch, densestSquares } from "./densest-squares.js";
import { GRID_PIXELS, PIXEL_MS, PixelCounts } from "./pixel-counts.js";
import { poincarePoints } from "./points.js";

/** The densest square of one size. */
export interface DensestSquare {
  /** Its lower left corner and its side, in ms. */
  x: number;
  y: number;
  side: number;
  /** In s². */
  area: number;
  count: number;
  /** Points for each s², scaled so that the curve's greatest is 100. */
  density: number;
}

export interface MaximumDensityCurve {
  /** From the largest to the smallest; none if there is a reason. */
  squares: DensestSquare[];
  missingBecause?: string;
}

/** Hnatkova's compactness, as Small defines it: the area under the maximum-density curve, by trapezoids. */
export function compactness(selection: Selection, options: { logArea: boolean; search: CompactnessSearch }): Measured {
  const { squares, missingBecause } = maximumDensityCurve(selection, options.search);
  if (missingBecause) return missing(missingBecause);
  const positions = squares.map(({ area }) => (options.logArea ? Math.log(area) : area));
  let integral = 0;
  for (let i = 1; i < squares.length; i++) {
    integral += ((squares[i - 1].density + squares[i].density) / 2) * (positions[i - 1] - positions[i]);
  }
  return measured(integral);
}

export function maximumDensityCurve(selection: Selection, search: CompactnessSearch): MaximumDensityCurve {
  const points = poincarePoints(selection);
  if (points.x.length < 1) {
    return { squares: [], missingBecause: tooFew(selection, "2 successive intervals").missingBecause };
  }
  const counts = new PixelCounts(points);
  if (counts.inSquare(0, 0, GRID_PIXELS) === 0) {
    return { squares: [], missingBecause: "No two successive intervals are both under 2.4 s." };
  }
  const squares = densestSquares(counts, search);
  const greatest = Math.max(...squares.map(({ count, side }) => count / side ** 2));
  return {
    squares: squares.map(({ column, row, side, count }) => ({
      x: column * PIXEL_MS,
      y: row * PIXEL_MS,
      side: side * PIXEL_MS,
      area: (side * PIXEL_MS) ** 2 / 1e6,
      count,
      density: 100 * (count / side ** 2 / greatest),
    })),
  };
}
