import { allRows, type Column, MISSING_CODE, takeCodes, takeRows } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { asFactor } from "../../language/coerce.js";
import { evaluate } from "../../language/evaluate.js";
import { evaluateByGroup } from "../../language/evaluate-groups.js";
import type { Frame } from "../../language/frame.js";
import type { Expression } from "../../language/syntax.js";
import { frameOf } from "../rows/row-source.js";

const MOST_COMBINATIONS = 1_000_000;

export interface NamedExpression {
  name: string;
  of: Expression;
}

export interface Aggregation {
  by: NamedExpression[];
  values: NamedExpression[];
  complete: boolean;
}

/** A row for each combination of the keys, the first varying slowest. Rows with a missing key are left out, as in R. */
export function aggregateFrame(frame: Frame, { by, values, complete }: Aggregation): Frame {
  const keys = by.map(({ of }) => evaluate(of, frame));
  const factors = keys.map(asFactor);
  const combinations = factors.reduce((product, { levels }) => product * levels.length, 1);
  if (complete && combinations > MOST_COMBINATIONS) {
    const message = `\`complete\` would make ${combinations} rows; the limit is ${MOST_COMBINATIONS}.`;
    throw new Refusal("LIMIT_EXCEEDED", message);
  }

  const kept = allRows(frame.size).filter((row) => factors.every(({ codes }) => codes[row] !== MISSING_CODE));
  // Each key in turn splits the groups so far. `levelsOf` holds, for each key, every group's level.
  let groupOfRow: Int32Array = new Int32Array(kept.length);
  let levelsOf: Int32Array[] = [];
  let groupCount = 1;
  for (const { codes, levels } of factors) {
    const cells = Float64Array.from(kept, (row, i) => groupOfRow[i] * levels.length + codes[row]);
    const groups = complete ? Float64Array.from(allRows(groupCount * levels.length)) : distinctAscending(cells);
    const groupOfCell = new Map(Array.from(groups, (cell, group) => [cell, group]));
    groupOfRow = Int32Array.from(cells, (cell) => groupOfCell.get(cell) ?? MISSING_CODE);
    const parents = Int32Array.from(groups, (cell) => Math.floor(cell / levels.length));
    levelsOf = levelsOf.map((earlier) => takeCodes(earlier, parents));
    levelsOf.push(Int32Array.from(groups, (cell) => cell % levels.length));
    groupCount = groups.length;
  }

  const columns = new Map<string, Column>();
  by.forEach(({ name }, key) => {
    // A key keeps its type, so each group takes it from a row that has the same level.
    const rowOfLevel = new Int32Array(factors[key].levels.length);
    for (let row = 0; row < frame.size; row++) rowOfLevel[factors[key].codes[row]] = row;
    columns.set(name, takeRows(keys[key], takeCodes(rowOfLevel, levelsOf[key])));
  });
  const counts = new Float64Array(groupCount);
  for (const group of groupOfRow) counts[group]++;
  columns.set("count", { type: "number", values: counts });
  const keptFrame = frameOf({ columns: frame.columns, rows: kept, sourceSize: frame.size });
  for (const { name, of } of values) columns.set(name, evaluateByGroup(of, keptFrame, groupOfRow, groupCount));
  return { size: groupCount, columns };
}

function distinctAscending(values: Float64Array): Float64Array {
  return values.toSorted().filter((value, i, sorted) => value !== sorted[i - 1]);
}
