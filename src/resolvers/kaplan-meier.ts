import kaplanMeier from "../cohort/analyses/kaplan-meier.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type KaplanMeierParent = AnalysisRun<typeof kaplanMeier>;
export type SurvivalCurveParent = KaplanMeierParent["curves"][number] & { run: KaplanMeierParent; position: number };

export const kaplanMeierResolvers: Resolvers = {
  Cohort: {
    kaplanMeier: (cohort, { formula, level }) => cohort.analyse(kaplanMeier, { formula, level }),
  },
  KaplanMeier: {
    curves: (run) => run.curves.map((curve, position) => ({ ...curve, run, position })),
    logRank: (run) => run.part("logRank"),
  },
  SurvivalCurve: {
    expectedEvents: async ({ run, position }) => (await run.part("logRank"))?.expected[position] ?? null,
    steps: async ({ run, position }) => (await run.part("steps", { source: null }))[position],
    at: async ({ run, position }, { times }) => (await run.part("at", { source: null, times }))[position],
    restrictedMean: async ({ run, position }, { horizon }) => (await run.part("restrictedMean", horizon))[position],
  },
};
