import { type Column, takeRows } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { evaluate } from "../../language/evaluate.js";
import type { Frame } from "../../language/frame.js";
import { didYouMean } from "../../language/nearest.js";
import { type Reference, references } from "../../language/references.js";
import type { Expression, Name } from "../../language/syntax.js";
import type { Study } from "../study.js";

/** All the rows of one kind in a study at a revision. A cohort is some of them. */
export interface RowSource {
  /** Differs wherever the rows or their values could. */
  readonly key: string;
  readonly study: Study;
  readonly size: number;
  /** What the rows are, in the plural. */
  readonly noun: string;
  readonly variableNames: string[];
  /** The conditions that chose the rows which these were made from. */
  readonly conditions?: string[];
  /** The position of each row's patient. Absent if a row is not one patient's. */
  readonly patientOf?: (row: number) => number;
  /** A column of `size` rows, of which only the `wanted` ones are sure to be filled. */
  column(node: Reference["node"], wanted: Int32Array, signal: AbortSignal): Promise<Column>;
  /** Whether the expression needs an index, by itself or through a derived variable. */
  readsRecordings(expression: Expression): boolean;
}

export interface RowChoice {
  /** The rows that summaries such as mean() go over, ascending. */
  rows: Int32Array;
  /** Those of them whose values will be looked at; by default, all. */
  wanted?: Int32Array;
}

/** A cohort's data as a worker is sent it: the source's whole columns, mostly in shared memory, and the rows to take. */
export interface SentRows {
  columns: Map<string, Column>;
  rows: Int32Array;
  sourceSize: number;
}

/** The source's whole columns for all that the expressions refer to. */
export async function gatherColumns(
  source: RowSource,
  expressions: Expression[],
  { rows, wanted = rows }: RowChoice,
  signal: AbortSignal,
): Promise<Map<string, Column>> {
  const columns = new Map<string, Column>();
  const load = async ({ key, node, cohortWide }: Reference): Promise<void> => {
    columns.set(key, await source.column(node, cohortWide ? rows : wanted, signal));
  };
  // Plain columns come first, so that a misspelt name is refused before any index is computed.
  const all = references(expressions);
  const costly = all.filter(({ node }) => source.readsRecordings(node));
  await Promise.all(all.filter((reference) => !costly.includes(reference)).map(load));
  await Promise.all(costly.map(load));
  return new Map(all.map(({ key }) => [key, columns.get(key) as Column]));
}

/** `rows` ascend without repeats, so as many of them as the source has are all of it, and need no copy. */
export function frameOf({ columns, rows, sourceSize }: SentRows): Frame {
  if (rows.length === sourceSize) return { size: rows.length, columns };
  return { size: rows.length, columns: new Map([...columns].map(([key, column]) => [key, takeRows(column, rows)])) };
}

/** One value for each of `choice.rows`. */
export async function evaluateOn(
  source: RowSource,
  expression: Expression,
  choice: RowChoice,
  signal: AbortSignal,
): Promise<Column> {
  const columns = await gatherColumns(source, [expression], choice, signal);
  return evaluate(expression, frameOf({ columns, rows: choice.rows, sourceSize: source.size }));
}

export function unknownVariable({ name, position }: Name, known: string[], indexNames: string[] = []): Refusal {
  const hint = indexNames.includes(name) ? ` An index is a function: write ${name}().` : didYouMean(name, known);
  return new Refusal("UNKNOWN_NAME", `There is no variable \`${name}\` (at character ${position}).${hint}`, {
    position,
  });
}
