import baselineTable, { type BaselineCell } from "../cohort/analyses/baseline-table.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";
import { summaryWithin } from "./summary.js";

export type BaselineTableParent = AnalysisRun<typeof baselineTable>;
export type BaselineCellParent = BaselineCell & { run: BaselineTableParent };

export const baselineTableResolvers: Resolvers = {
  Cohort: {
    baselineTable: (cohort, { variables, by }) => cohort.analyse(baselineTable, { variables, by: by ?? null }),
  },
  BaselineTable: {
    rows: (run) =>
      run.rows.map((row) => ({
        ...row,
        overall: { ...row.overall, run },
        cells: row.cells.map((cell) => ({ ...cell, run })),
      })),
  },
  BaselineCell: {
    summary: ({ run, summary, missing, place }) =>
      summary && summaryWithin(run, { ...summary, missing }, () => run.part("shapiroWilk", place)),
  },
};
