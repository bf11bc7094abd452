import cumulativeIncidence from "../cohort/analyses/cumulative-incidence.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type CumulativeIncidenceParent = AnalysisRun<typeof cumulativeIncidence>;
export type IncidenceCurveParent = CumulativeIncidenceParent["curves"][number] & {
  run: CumulativeIncidenceParent;
  position: number;
};

export const cumulativeIncidenceResolvers: Resolvers = {
  Cohort: {
    cumulativeIncidence: (cohort, { time, cause, by, censored, level }) =>
      cohort.analyse(cumulativeIncidence, { time, cause, by, censored, level }),
  },
  CumulativeIncidence: {
    curves: (run) => run.curves.map((curve, position) => ({ ...curve, run, position })),
    gray: (run) => run.part("gray"),
  },
  IncidenceCurve: {
    steps: async ({ run, position }) => (await run.part("steps"))[position],
    at: async ({ run, position }, { times }) => (await run.part("at", times))[position],
    pointsAt: async ({ run, position }, { times }) => (await run.part("at", times))[position],
  },
};
