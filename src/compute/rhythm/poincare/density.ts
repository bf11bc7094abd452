import { binOf } from "../allowance.js";
import type { Points } from "./points.js";

/** A square of the plot, by its lower left corner in ms. */
export interface DensityCell {
  x: number;
  y: number;
  count: number;
}

/** The occupied cells of a grid that starts at 0, in order of x and then y. */
export function densityCells({ x, y }: Points, cellWidth: number): DensityCell[] {
  const cells = new Map<string, DensityCell>();
  for (let i = 0; i < x.length; i++) {
    const column = binOf(x[i], cellWidth);
    const row = binOf(y[i], cellWidth);
    const key = `${column} ${row}`;
    const cell = cells.get(key);
    if (cell) cell.count++;
    else cells.set(key, { x: column * cellWidth, y: row * cellWidth, count: 1 });
  }
  return [...cells.values()].sort((a, b) => a.x - b.x || a.y - b.y);
}
