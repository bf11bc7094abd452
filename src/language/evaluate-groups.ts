import { type Column, isCoded, isMissingAt, MISSING_CODE, takeValues } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import { evaluateIn, type Scope, scopeOf } from "./evaluate.js";
import type { Frame } from "./frame.js";
import type { Groups } from "./functions/invocation.js";
import { printBriefly } from "./print.js";
import type { Expression } from "./syntax.js";
import { expandToRows } from "./value.js";

type GroupRows = Pick<Groups, "rows" | "starts">;

/**
 * One value a group, from an expression whose summaries are taken within each group, such as `max(x) - min(x)`.
 * A row whose group is negative is in none. An empty group gives a missing value.
 */
export function evaluateByGroup(
  expression: Expression,
  frame: Frame,
  groupOfRow: Int32Array,
  groupCount: number,
): Column {
  const groups = sortIntoGroups(groupOfRow, groupCount);
  const { columnOf } = scopeOf(frame);
  const ofGroups: Scope = {
    columnOf: (reference) => sharedValues(columnOf(reference), reference, groups),
    groups: { ...groups, spread: (values) => values },
    cohort: { columnOf, groups: { ...groups, spread: (values) => takeValues(values, groupOfRow) } },
  };
  const column = expandToRows(evaluateIn(ofGroups, expression), groupCount);
  return pickForGroups(column, groups, (group) => group);
}

/** A counting sort. */
function sortIntoGroups(groupOfRow: Int32Array, groupCount: number): GroupRows {
  const starts = new Int32Array(groupCount + 1);
  for (const group of groupOfRow) if (group >= 0) starts[group + 1]++;
  for (let group = 0; group < groupCount; group++) starts[group + 1] += starts[group];
  const next = starts.slice();
  const rows = new Int32Array(starts[groupCount]);
  for (let row = 0; row < groupOfRow.length; row++) if (groupOfRow[row] >= 0) rows[next[groupOfRow[row]]++] = row;
  return { rows, starts };
}

function sharedValues(column: Column, reference: Expression, groups: GroupRows): Column {
  const { rows, starts } = groups;
  const elements = isCoded(column) ? column.codes : column.values;
  for (let group = 0; group + 1 < starts.length; group++) {
    const first = rows[starts[group]];
    for (let i = starts[group] + 1; i < starts[group + 1]; i++) {
      if (elements[rows[i]] === elements[first] || (isMissingAt(column, rows[i]) && isMissingAt(column, first)))
        continue;
      const name = printBriefly(reference);
      const message = `${name} varies within a group. Summarise it, as in mean(${name}), or group by it too.`;
      throw new Refusal("BAD_VALUE", message, { position: reference.position, rows: [first, rows[i]] });
    }
  }
  return pickForGroups(column, groups, (group) => rows[starts[group]]);
}

function pickForGroups(column: Column, { starts }: GroupRows, elementOf: (group: number) => number): Column {
  const groups = { length: starts.length - 1 };
  const pick =
    (elements: ArrayLike<number>, missing: number) =>
    (_: unknown, group: number): number =>
      starts[group] === starts[group + 1] ? missing : elements[elementOf(group)];
  if (isCoded(column)) return { ...column, codes: Int32Array.from(groups, pick(column.codes, MISSING_CODE)) };
  return { type: column.type, values: Float64Array.from(groups, pick(column.values, Number.NaN)) };
}
