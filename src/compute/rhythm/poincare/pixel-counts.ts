import { binOf } from "../allowance.js";
import type { Points } from "./points.js";

export const PIXEL_MS = 5;
export const GRID_PIXELS = 480;
const STRIDE = GRID_PIXELS + 1;

/** The Poincaré plot up to 2.4 s as a summed-area table, which gives any square's count in four look-ups. */
export class PixelCounts {
  private readonly table = new Int32Array(STRIDE * STRIDE);

  constructor({ x, y }: Points) {
    const { table } = this;
    for (let i = 0; i < x.length; i++) {
      const column = binOf(x[i], PIXEL_MS);
      const row = binOf(y[i], PIXEL_MS);
      if (column < GRID_PIXELS && row < GRID_PIXELS) table[(row + 1) * STRIDE + column + 1]++;
    }
    for (let row = 1; row < STRIDE; row++) {
      for (let cell = row * STRIDE + 1, alongRow = 0; cell < (row + 1) * STRIDE; cell++) {
        alongRow += table[cell];
        table[cell] = table[cell - STRIDE] + alongRow;
      }
    }
  }

  /** The points in the square with this lower left pixel. It may overhang the grid. */
  inSquare(column: number, row: number, pixels: number): number {
    const { table } = this;
    const left = Math.min(column, GRID_PIXELS);
    const right = Math.min(column + pixels, GRID_PIXELS);
    const bottom = Math.min(row, GRID_PIXELS) * STRIDE;
    const top = Math.min(row + pixels, GRID_PIXELS) * STRIDE;
    return table[top + right] - table[top + left] - table[bottom + right] + table[bottom + left];
  }
}
