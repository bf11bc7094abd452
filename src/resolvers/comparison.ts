import compare from "../cohort/analyses/compare.js";
import paired from "../cohort/analyses/paired.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";
import { summaryWithin } from "./summary.js";

export type GroupComparisonParent = AnalysisRun<typeof compare>;
export type PairedComparisonParent = AnalysisRun<typeof paired>;

export const comparisonResolvers: Resolvers = {
  Cohort: {
    compare: (cohort, { of, by, level }) => cohort.analyse(compare, { of, by, level }),
    paired: (cohort, { a, b, level }) => cohort.analyse(paired, { a, b, level }),
  },
  GroupComparison: {
    groups: async (run) =>
      (await run.part("groups")).map(({ key, summary }, group) => ({
        key,
        summary: summaryWithin(run, summary, () => run.part("shapiroWilk", group)),
      })),
    mannWhitney: (run) => run.part("mannWhitney"),
    kruskalWallis: (run) => run.part("kruskalWallis"),
  },
  PairedComparison: { wilcoxon: (run) => run.part("wilcoxon") },
};
