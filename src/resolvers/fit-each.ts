import fitEach from "../cohort/analyses/fit-each.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type FitEachParent = AnalysisRun<typeof fitEach>;

export const fitEachResolvers: Resolvers = {
  Cohort: {
    fitEach: (cohort, { formula, by, family, weights, ties, level, alpha }) =>
      cohort.analyse(fitEach, { formula, by, family, weights, ties, level, alpha }),
  },
};
