import type { Resolvers } from "../schema/types.generated.js";
import { anovaResolvers } from "./anova.js";
import { baselineTableResolvers } from "./baseline-table.js";
import { blandAltmanResolvers } from "./bland-altman.js";
import { cohortResolvers } from "./cohort.js";
import { comparisonResolvers } from "./comparison.js";
import { correlationResolvers } from "./correlation.js";
import { coxResolvers } from "./cox.js";
import { crossTableResolvers } from "./cross-table.js";
import { cumulativeIncidenceResolvers } from "./cumulative-incidence.js";
import { diagnosticAccuracyResolvers } from "./diagnostic-accuracy.js";
import { ecgResolvers } from "./ecg.js";
import { fitEachResolvers } from "./fit-each.js";
import { kaplanMeierResolvers } from "./kaplan-meier.js";
import { mcnemarResolvers } from "./mcnemar.js";
import { mixedModelResolvers } from "./mixed-model.js";
import { patientResolvers } from "./patient.js";
import { recordingResolvers } from "./recording.js";
import { regressionResolvers } from "./regression.js";
import { rocResolvers } from "./roc.js";
import { studyResolvers } from "./study.js";
import { subgroupEffectsResolvers } from "./subgroup-effects.js";
import { summaryResolvers } from "./summary.js";

/** The resolvers of each file in src/schema. */
export const topicResolvers: Resolvers[] = [
  anovaResolvers,
  baselineTableResolvers,
  blandAltmanResolvers,
  cohortResolvers,
  comparisonResolvers,
  correlationResolvers,
  coxResolvers,
  crossTableResolvers,
  cumulativeIncidenceResolvers,
  diagnosticAccuracyResolvers,
  ecgResolvers,
  fitEachResolvers,
  kaplanMeierResolvers,
  mcnemarResolvers,
  mixedModelResolvers,
  patientResolvers,
  recordingResolvers,
  regressionResolvers,
  rocResolvers,
  studyResolvers,
  subgroupEffectsResolvers,
  summaryResolvers,
];
