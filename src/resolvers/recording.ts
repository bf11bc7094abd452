import { indexCatalogue } from "../cohort/indices/catalogue.js";
import type { IndexDefinition } from "../cohort/indices/definition.js";
import { describeValues } from "../cohort/indices/parameters.js";
import { allParameters } from "../cohort/indices/request.js";
import { intervalsOf, type Recording, recordingId, requireRecording } from "../cohort/recordings.js";
import type { PatientRow } from "../db/patients.js";
import { setBeatLimits } from "../ingest/beat-limits.js";
import type { Resolvers } from "../schema/types.generated.js";

export type RecordingParent = Recording;
export type RhythmIndicesParent = Recording;
export type IndexDefinitionParent = IndexDefinition;

export const recordingResolvers: Resolvers = {
  Query: {
    indexCatalogue: () => [...indexCatalogue.values()],
    recording: (_, { id, asOf }, context) => requireRecording(context, id, asOf ?? undefined),
  },
  Mutation: {
    setBeatLimits: async (_, { recording: id, min = null, max = null }, context) => {
      const { study, position } = await requireRecording(context, id);
      const target = { study: study.key, author: context.author, position };
      const revision = await setBeatLimits(context.engine.database, target, { minRr: min, maxRr: max });
      return requireRecording(context, id, revision);
    },
  },
  Recording: {
    id: recordingId,
    patient: async ({ study, patient }, _, { loaders }) => ({
      ...((await loaders.patientAt(study).load(patient)) as PatientRow),
      study,
    }),
    beatLimits: ({ minRr, maxRr }) => (minRr === null && maxRr === null ? null : { min: minRr, max: maxRr }),
    intervals: async (recording, _, context) => [...(await intervalsOf(context, recording))],
    rhythm: (recording) => recording,
  },
  IndexDefinition: {
    type: ({ logical, levels }) => (levels ? "CATEGORY" : logical ? "BOOLEAN" : "NUMBER"),
    arguments: (index) =>
      Object.entries(allParameters(index)).map(([name, parameter]) => ({
        name,
        description: parameter.description,
        accepts: describeValues(parameter),
        default: parameter.default,
        required: parameter.required ?? false,
      })),
  },
};
