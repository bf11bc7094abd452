import type { AnalysisRun } from "../cohort/analyses/run.js";
import summary, { type SummaryFigures } from "../cohort/analyses/summary.js";
import type { Resolvers } from "../schema/types.generated.js";

type SummaryRun = AnalysisRun<typeof summary>;

export type SummaryParent = Omit<SummaryRun, "part"> & { shapiroWilk(): ReturnType<SummaryRun["part"]> };

export const summaryResolvers: Resolvers = {
  Cohort: {
    async summary(cohort, { of }) {
      const run = await cohort.analyse(summary, { of });
      return { ...run, shapiroWilk: () => run.part("shapiroWilk") };
    },
  },
};

/** One group's summary, whose test and script come from the analysis that it is a piece of. */
export function summaryWithin(
  { rScript }: Pick<SummaryRun, "rScript">,
  figures: SummaryFigures,
  shapiroWilk: SummaryParent["shapiroWilk"],
): SummaryParent {
  return { ...figures, excluded: figures.missing, warnings: [], rScript, shapiroWilk };
}
