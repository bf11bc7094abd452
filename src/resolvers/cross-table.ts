import crossTable from "../cohort/analyses/cross-table.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type CrossTableParent = AnalysisRun<typeof crossTable>;

export const crossTableResolvers: Resolvers = {
  Cohort: { crossTable: (cohort, { rows, columns, level }) => cohort.analyse(crossTable, { rows, columns, level }) },
  CrossTable: {
    chiSquare: (run, { correct }) => run.part("chiSquare", correct),
    fisherP: (run) => run.part("fisherP"),
    conditionalOddsRatio: (run) => run.part("conditionalOddsRatio"),
  },
};
