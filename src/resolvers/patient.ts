import type { Patient, PatientPage } from "../cohort/patients.js";
import type { Resolvers } from "../schema/types.generated.js";

export type PatientParent = Patient;
export type PatientConnectionParent = PatientPage;

export const patientResolvers: Resolvers = {
  PatientConnection: {
    nodes: (page) => page.nodes(),
  },
  Patient: {
    id: ({ key }) => key,
    value: ({ study, position }, { of }, { loaders }) => loaders.value(study, of).load(position),
    recordings: async ({ study, position }, { kind }, { loaders }) =>
      (await loaders.recordings(study).load(position))
        .filter((recording) => !kind || recording.kind === kind)
        .map((recording) => ({ ...recording, study })),
  },
};
