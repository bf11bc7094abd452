import blandAltman from "../cohort/analyses/bland-altman.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type BlandAltmanParent = AnalysisRun<typeof blandAltman>;

export const blandAltmanResolvers: Resolvers = {
  Cohort: { blandAltman: (cohort, { a, b, level }) => cohort.analyse(blandAltman, { a, b, level }) },
  BlandAltman: { points: (run, { atMost }) => run.part("points", { atMost }) },
};
