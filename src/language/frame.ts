import type { Column } from "../compute/column.js";

/** The data that expressions are evaluated on: a column of `size` rows for each of their references, by its key. */
export interface Frame {
  size: number;
  columns: Map<string, Column>;
}
