import type { CodedColumn } from "../../column.js";

/** Counts by row, then by column. */
export type Counts = number[][];

export interface Margins {
  rowTotals: number[];
  columnTotals: number[];
  total: number;
}

/** Neither column may have a missing value. */
export function tabulate(rows: CodedColumn, columns: CodedColumn): Counts {
  const counts = rows.levels.map(() => columns.levels.map(() => 0));
  for (let i = 0; i < rows.codes.length; i++) counts[rows.codes[i]][columns.codes[i]]++;
  return counts;
}

export function margins(counts: Counts): Margins {
  const add = (values: number[]): number => values.reduce((total, value) => total + value, 0);
  const rowTotals = counts.map(add);
  const columnTotals = (counts[0] ?? []).map((_, column) => add(counts.map((row) => row[column])));
  return { rowTotals, columnTotals, total: add(rowTotals) };
}

/** The counts that independence would give on average. */
export function expectedCounts(counts: Counts): number[][] {
  const { rowTotals, columnTotals, total } = margins(counts);
  return rowTotals.map((rowTotal) => columnTotals.map((columnTotal) => (rowTotal * columnTotal) / total));
}

export function isTwoByTwo(counts: Counts): boolean {
  return counts.length === 2 && counts[0].length === 2;
}
