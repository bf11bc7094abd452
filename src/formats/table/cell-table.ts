import type { DecimalMark } from "../text/numerals.js";

/** A table whose cells are still text: what a reader of any format gives to `typeColumns`. */
export interface CellTable {
  rowNumbers: Int32Array;
  columns: CellColumn[];
  /** The mark that the format itself implies, for a file whose numerals do not show theirs. */
  impliedDecimalMark?: DecimalMark;
  notices: string[];
}

export interface CellColumn {
  name: string;
  /** Makes the column's cells, trimmed. Only one column's need be in memory at a time. */
  cells(): string[];
}

const CELLS_PER_CHUNK = 1024;
const JOINER = "\0";

/** Holds cells joined in long strings: a string for each would take several times the file's size. */
export class PackedCells {
  private readonly chunks: string[] = [];
  private pending: string[] = [];

  push(cell: string): void {
    if (this.pending.push(cell) < CELLS_PER_CHUNK) return;
    this.chunks.push(this.pending.join(JOINER));
    this.pending = [];
  }

  unpack(): string[] {
    const cells = new Array<string>(this.chunks.length * CELLS_PER_CHUNK + this.pending.length);
    let position = 0;
    // Several times as fast as `split`.
    for (const chunk of this.chunks) {
      let start = 0;
      for (let end = 0; end < chunk.length; end++) {
        if (chunk.charCodeAt(end) !== 0) continue;
        cells[position++] = chunk.slice(start, end);
        start = end + 1;
      }
      cells[position++] = chunk.slice(start);
    }
    for (const cell of this.pending) cells[position++] = cell;
    return cells;
  }
}
