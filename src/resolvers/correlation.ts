import correlation from "../cohort/analyses/correlation.js";
import correlationMatrix from "../cohort/analyses/correlation-matrix.js";
import type { AnalysisRun } from "../cohort/analyses/run.js";
import type { Resolvers } from "../schema/types.generated.js";

export type CorrelationParent = AnalysisRun<typeof correlation>;
export type CorrelationMatrixParent = AnalysisRun<typeof correlationMatrix>;

export const correlationResolvers: Resolvers = {
  Cohort: {
    correlation: (cohort, { a, b, method, level }) => cohort.analyse(correlation, { a, b, method, level }),
    correlationMatrix: (cohort, { variables, method, level }) =>
      cohort.analyse(correlationMatrix, { variables, method, level }),
  },
};
