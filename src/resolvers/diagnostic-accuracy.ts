import diagnosticAccuracy from "../cohort/analyses/diagnostic-accuracy.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type DiagnosticAccuracyParent = AnalysisRun<typeof diagnosticAccuracy>;

export const diagnosticAccuracyResolvers: Resolvers = {
  Cohort: {
    diagnosticAccuracy: (cohort, { test, reference, method, level }) =>
      cohort.analyse(diagnosticAccuracy, { test, reference, method, level }),
  },
};
