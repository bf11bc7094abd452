import anova from "../cohort/analyses/anova.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type AnovaParent = AnalysisRun<typeof anova>;

export const anovaResolvers: Resolvers = {
  Cohort: {
    anova: (cohort, { formula, type, level }) => cohort.analyse(anova, { formula, type, level }),
  },
  Anova: {
    tukey: (run, { term }) => run.part("tukey", term),
    levene: (run, { centre }) => run.part("levene", centre),
    welch: (run) => run.part("welch"),
  },
};
