import cox from "../cohort/analyses/cox.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { CoxCurveSource } from "../cohort/analyses/survival/cox-curves.js";
import type { Interval, Resolvers } from "../schema/types.generated.js";

export type CoxParent = AnalysisRun<typeof cox>;

export interface CoxCurveParent {
  run: CoxParent;
  source: CoxCurveSource;
  position: number;
  row: number | null;
  stratum: string | null;
  median: Interval;
}

export const coxResolvers: Resolvers = {
  Cohort: {
    cox: (cohort, { formula, ties, weights, level }) => cohort.analyse(cox, { formula, ties, weights, level }),
  },
  Cox: {
    concordance: (run) => run.part("concordance"),
    concordanceStandardError: (run) => run.part("concordanceStandardError"),
    proportionalHazards: (run) => run.part("proportionalHazards"),
    baselineCurves: (run, { centered }) => curves(run, { centered }),
    adjustedCurves: (run, { rows }) => curves(run, { rows }),
    martingaleResiduals: async (run) => [...(await run.part("martingaleResiduals"))],
    schoenfeldResiduals: (run) => run.part("schoenfeldResiduals"),
  },
  CoxCurve: {
    steps: async ({ run, source, position }) => (await run.part("steps", { source }))[position],
    at: async ({ run, source, position }, { times }) => (await run.part("at", { source, times }))[position],
  },
};

async function curves(run: CoxParent, source: CoxCurveSource): Promise<CoxCurveParent[]> {
  return (await run.part("curves", source)).map((curve, position) => ({ ...curve, run, source, position }));
}
