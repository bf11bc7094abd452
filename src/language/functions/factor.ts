import { type CodedColumn, columnLength, isCoded } from "../../compute/column.js";
import { describeType } from "../coerce.js";
import { asFactor, asLabels, relabel, withLevels } from "../levels.js";
import { printBriefly, printText } from "../print.js";
import { refusalAt } from "../refuse.js";
import { type Computed, checkLevels, labelsOf, single, singleNumber, suggestLevels, type Value } from "../value.js";
import type { Invocation } from "./invocation.js";

export function factor({ required, optional, inCohort }: Invocation): Computed {
  const x = required("x");
  const [levels, labels] = [optional("levels"), optional("labels")];
  const column = levels ? withGivenLevels(x, levels) : withCohortLevels(x, inCohort("x"));
  if (labels === undefined)
    return { column, perRow: x.perRow, possibleLevels: levels ? column.levels : x.possibleLevels };
  const given = labelsOf(labels);
  const names =
    given.length === 1 && column.levels.length !== 1 ? column.levels.map((_, i) => given[0] + (i + 1)) : given;
  if (names.length !== column.levels.length || given.length !== columnLength(labels.column)) {
    const cause = `factor() needs a label for each of ${column.levels.length} levels, but has ${given.length}`;
    throw refusalAt(
      labels.source,
      "BAD_ARGUMENT",
      cause,
      levels ? "" : "Say which levels they are for: levels = c(...).",
    );
  }
  const labelled = relabel(column.codes, names);
  return { column: labelled, perRow: x.perRow, possibleLevels: labelled.levels };
}

/** `ref` is a level, or as in R the position of one. */
export function relevel({ required, inCohort }: Invocation): Computed {
  const x = required("x");
  const ref = single(required("ref"));
  if (!isCoded(x.column)) {
    const cause = `relevel() needs a category, but ${describeType(x.column, x.source)}`;
    throw refusalAt(x.source, "TYPE_MISMATCH", cause, `Write relevel(factor(${printBriefly(x.source)}), ref = '...').`);
  }
  const column = x.column.type === "text" ? withCohortLevels(x, inCohort("x")) : x.column;
  const first = isCoded(ref.column) ? labelsOf(ref)[0] : column.levels[Math.trunc(singleNumber(ref)) - 1];
  if (first === undefined) {
    const cause = `A number as ref is the position of a level, from 1 to ${column.levels.length}`;
    throw refusalAt(ref.source, "BAD_ARGUMENT", cause, "To name a level, put it in quotes.");
  }
  if (!column.levels.includes(first)) {
    const cause = `${printBriefly(x.source)} has no level ${printText(first)} in these rows`;
    throw refusalAt(ref.source, "UNKNOWN_LEVEL", cause, suggestLevels(first, column.levels));
  }
  const levels = [first, ...column.levels.filter((level) => level !== first)];
  return { column: withLevels(column, levels), perRow: x.perRow, possibleLevels: x.possibleLevels };
}

function withGivenLevels(x: Value, levels: Value): CodedColumn {
  checkLevels(x, levels);
  const labels = labelsOf(levels);
  if (new Set(labels).size < labels.length) {
    throw refusalAt(levels.source, "BAD_ARGUMENT", "The levels of factor() must all differ");
  }
  return withLevels(asLabels(x.column), labels);
}

function withCohortLevels(x: Value, inCohort: Value): CodedColumn {
  const own = asFactor(x.column);
  return x === inCohort ? own : withLevels(own, asFactor(inCohort.column).levels);
}
