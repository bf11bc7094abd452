export type RrUnit = "ms" | "s";
export type RrSeriesKind = "intervals" | "times";

export interface RrOptions {
  unit?: RrUnit;
  /** Whether the values are R-R intervals or cumulative beat times. */
  series?: RrSeriesKind;
  /** The column's name, or its number from 1. */
  column?: string;
  encoding?: string;
}

/** A run of values in a text file, still as written. */
export interface RrColumn {
  /** Absent if the file has no header. */
  name?: string;
  cells: string[];
  /** The line of each cell, from 1. */
  lines: number[];
}
