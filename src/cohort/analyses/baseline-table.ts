import { type CodedColumn, type Column, takeCodes } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { groupSizes, splitByGroup } from "../../compute/stats/anova/groups.js";
import { shapiroWilk } from "../../compute/stats/describe/shapiro-wilk.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import { completeRows } from "../../language/complete-rows.js";
import type { Frame } from "../../language/frame.js";
import { printBriefly, printExpression } from "../../language/print.js";
import type { Expression } from "../../language/syntax.js";
import { literalNode } from "../../language/tree.js";
import { rBaselineTable } from "./comparisons/baseline-r-code.js";
import {
  type Contrasted,
  contrastCategories,
  contrastNumbers,
  type Description,
  groupingOf,
} from "./comparisons/baseline-row.js";
import { asCategories, completeRowsIfAny, usageOf } from "./comparisons/columns.js";
import { type AnalysisResult, defineAnalysis } from "./definition.js";

const MOST_VARIABLES = 500;
/** Without `by`, all rows are one group. */
const ONE_GROUP = literalNode(true);

interface Args {
  variables: Expression[];
  by: Expression | null;
}

/** The variables are evaluated one at a time, as they are needed: each has its own complete rows. */
interface Data {
  frame: Frame;
  groups: CodedColumn;
  /** For each row of the frame that has a group. */
  groupOfRow: Int32Array;
  usage: AnalysisResult;
}

/** A cell's place. A null `group` is all groups together. */
export interface CellPlace {
  variable: number;
  group: number | null;
}

export interface BaselineCell extends Description {
  place: CellPlace;
  group: string | null;
  missing: number;
}

export interface BaselineRow extends Omit<Contrasted, "overall" | "byGroup"> {
  variable: string;
  overall: BaselineCell;
  cells: BaselineCell[];
}

export default defineAnalysis({
  name: "baseline-table",
  expressions({ variables, by }: Args) {
    if (variables.length >= 1 && variables.length <= MOST_VARIABLES) return [...variables, by ?? ONE_GROUP];
    const message = `A baseline table takes from 1 to ${MOST_VARIABLES} variables, not ${variables.length}.`;
    throw new Refusal(variables.length < 1 ? "BAD_ARGUMENT" : "LIMIT_EXCEEDED", message);
  },
  prepare(frame, args): Data {
    const by = args.by ?? ONE_GROUP;
    const complete = completeRows([by], frame);
    const groups = asCategories(complete.columns[0], by);
    const groupOfRow = new Int32Array(frame.size);
    complete.rows.forEach((row, i) => {
      groupOfRow[row] = groups.codes[i];
    });
    return { frame, groups, groupOfRow, usage: usageOf(complete) };
  },
  fit(data, args) {
    const sizes = groupSizes(groupingOf(data.groups));
    const groups = data.groups.levels.map((key, group) => ({ key: args.by ? key : null, n: sizes[group] }));
    const rows = args.variables.map((_, variable) => baselineRow(data, args, variable, groups));
    const warnings = [...data.usage.warnings, ...rows.flatMap((row) => row.warnings)];
    const distinct = [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
    return { ...data.usage, warnings: distinct, groups, rows };
  },
  parts: {
    shapiroWilk({ args, data }, { variable, group }: CellPlace) {
      const { column, groups } = knownValues(data, args, variable);
      const values = asNumbers(column, args.variables[variable]);
      return shapiroWilk(group === null ? values : splitByGroup(values, groupingOf(groups))[group]);
    },
  },
  rCode: ({ args }) => ({ packages: [], lines: rBaselineTable(args.variables, args.by) }),
});

function knownValues(
  data: Data,
  args: Args,
  variable: number,
): { column: Column; groups: CodedColumn; warnings: Warning[] } {
  const { columns, rows, warnings } = completeRowsIfAny([args.variables[variable], args.by ?? ONE_GROUP], data.frame);
  return { column: columns[0], groups: { ...data.groups, codes: takeCodes(data.groupOfRow, rows) }, warnings };
}

function baselineRow(
  data: Data,
  args: Args,
  variable: number,
  headings: { key: string | null; n: number }[],
): BaselineRow {
  const expression = args.variables[variable];
  const name = printBriefly(expression);
  const { column, groups, warnings } = knownValues(data, args, variable);
  const { overall, byGroup, ...contrast } =
    column.type === "number" || column.type === "date"
      ? contrastNumbers(asNumbers(column, expression), groups)
      : contrastCategories(asCategories(column, expression), groups, name);
  if (args.by && Number.isNaN(contrast.p)) {
    const message = `${name} has no p-value: that needs values in two groups, and enough of them that vary.`;
    warnings.push({ code: "NOT_ESTIMABLE", message });
  }
  return {
    ...contrast,
    warnings: [...warnings, ...contrast.warnings],
    variable: printExpression(expression),
    overall: { ...overall, place: { variable, group: null }, group: null, missing: data.usage.n - overall.n },
    cells: byGroup.map((cell, group) => ({
      ...cell,
      place: { variable, group },
      group: headings[group].key,
      missing: headings[group].n - cell.n,
    })),
  };
}
