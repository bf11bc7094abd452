import mixedModel from "../cohort/analyses/mixed-model.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type MixedModelParent = AnalysisRun<typeof mixedModel>;

export const mixedModelResolvers: Resolvers = {
  Cohort: {
    mixedModel: (cohort, { formula, level }) => cohort.analyse(mixedModel, { formula, level }),
  },
};
