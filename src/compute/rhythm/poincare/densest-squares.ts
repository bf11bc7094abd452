import { GRID_PIXELS, type PixelCounts } from "./pixel-counts.js";

export type CompactnessSearch = "EXACT" | "NESTED";

/** In pixels. */
export interface Square {
  column: number;
  row: number;
  side: number;
  count: number;
}

const EXACT_SIDES = [480, 360, 270, 202, 152, 114, 85, 64, 48, 36, 27, 20, 15, 11, 9, 6, 5, 4, 3, 2, 1];
const NESTED_SHRINKAGE = 0.75;
/** A nested square's step, and its greatest overhang, are this part of its side. */
const NESTED_PARTS = 20;

/** For each side, from the whole plot down to a pixel, the square that holds most points. */
export function densestSquares(counts: PixelCounts, search: CompactnessSearch): Square[] {
  return search === "EXACT" ? searchEverywhere(counts) : searchNested(counts);
}

function searchEverywhere(counts: PixelCounts): Square[] {
  const corner = { column: 0, row: 0 };
  return EXACT_SIDES.map((side) => ({ side, ...fullest(counts, corner, side, 1, GRID_PIXELS - side + 1) }));
}

/** Small 2012, section 2.9.2 and appendix A.2, with its quirk: a square covers up to a pixel more than its side. */
function searchNested(counts: PixelCounts): Square[] {
  const squares: Square[] = [];
  let previous: Square = { column: 0, row: 0, side: GRID_PIXELS, count: 0 };
  for (let side = GRID_PIXELS; side > 1; side *= NESTED_SHRINKAGE) {
    const step = Math.max(1, Math.floor(side / NESTED_PARTS));
    const reach = previous.side - side + side / NESTED_PARTS;
    previous = { side, ...fullest(counts, previous, Math.floor(side) + 1, step, reach) };
    squares.push(previous);
  }
  return squares;
}

/**
 * Tries every step that is less than `reach` from the corner, and the first greatest count wins. As in the thesis, the
 * later interval of a pair changes slowest.
 */
function fullest(
  counts: PixelCounts,
  corner: Pick<Square, "column" | "row">,
  pixels: number,
  step: number,
  reach: number,
): Omit<Square, "side"> {
  let best = { column: corner.column, row: corner.row, count: 0 };
  for (let row = corner.row; row - corner.row < reach; row += step) {
    for (let column = corner.column; column - corner.column < reach; column += step) {
      const count = counts.inSquare(column, row, pixels);
      if (count > best.count) best = { column, row, count };
    }
  }
  return best;
}
