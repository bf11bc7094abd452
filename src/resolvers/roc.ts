import roc from "../cohort/analyses/roc.js";
import rocComparison from "../cohort/analyses/roc-comparison.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Expression } from "../cohort/client-input.js";
import type { Resolvers } from "../schema/types.generated.js";

export type RocComparisonParent = AnalysisRun<typeof rocComparison>;
export type RocParent = AnalysisRun<typeof roc> & { compareWith(other: Expression): Promise<RocComparisonParent> };

export const rocResolvers: Resolvers = {
  Cohort: {
    roc: async (cohort, { outcome, marker, level }) => ({
      ...(await cohort.analyse(roc, { outcome, marker, level })),
      compareWith: (other: Expression) => cohort.analyse(rocComparison, { outcome, marker, other, level }),
    }),
  },
  Roc: {
    points: (run, { atMost }) => run.part("points", { atMost }),
    youden: (run) => run.part("youden"),
    versus: async (run, { marker }) => (await run.compareWith(marker)).test,
    comparison: (run, { marker }) => run.compareWith(marker),
  },
};
