import regression, { type RegressionArgs } from "../cohort/analyses/regression.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Cohort } from "../cohort/cohort.js";
import type { Resolvers } from "../schema/types.generated.js";

export type RegressionParent = AnalysisRun<typeof regression> & { cohort: Cohort; args: RegressionArgs };

export interface ReductionParent {
  full: RegressionParent;
  terms: string[];
}

export const regressionResolvers: Resolvers = {
  Cohort: {
    regression: (cohort, { formula, family, weights, level }) =>
      regress(cohort, { formula, family, weights: weights ?? undefined, level }),
  },
  Regression: {
    nullDeviance: async (run) => (await run.part("nullModel")).deviance,
    likelihoodRatio: async (run) => (await run.part("nullModel")).likelihoodRatio,
    dropTests: (run) => run.part("dropTests"),
    reduced: async (run, { alpha }) => ({ ...(await run.part("reduction", alpha)), full: run }),
    fitted: async (run) => Array.from(await run.part("fitted")),
    residuals: async (run, { type }) =>
      Array.from(await run.part("residuals", type ?? (run.args.family === "GAUSSIAN" ? "RESPONSE" : "DEVIANCE"))),
    qqPoints: (run, { atMost }) => run.part("qqPoints", atMost),
    predictions: (run, { rows }) => run.part("predictions", rows),
  },
  Reduction: {
    model: ({ full: { cohort, args }, terms }) => regress(cohort, { ...args, terms }),
  },
};

async function regress(cohort: Cohort, args: RegressionArgs): Promise<RegressionParent> {
  return { ...(await cohort.analyse(regression, args)), cohort, args };
}
