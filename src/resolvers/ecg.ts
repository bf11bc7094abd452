import { type GraphQLResolveInfo, Kind, type SelectionSetNode } from "graphql";
import {
  beatsOf,
  checkCorrections,
  leadNames,
  peaksOf,
  rateOf,
  sampleCountOf,
  samplesOf,
  withCorrections,
} from "../cohort/ecg.js";
import { type Recording, requireRecording } from "../cohort/recordings.js";
import { changeBeatCorrections } from "../ingest/beat-corrections.js";
import type { Resolvers } from "../schema/types.generated.js";

export type EcgAnalysisParent = Recording;

export const ecgResolvers: Resolvers = {
  Mutation: {
    correctBeats: async (_, { recording: id, add, remove, reset }, context) => {
      const recording = await requireRecording(context, id);
      const change = { added: add, removed: remove };
      await checkCorrections(context, recording, change);
      const target = { study: recording.study.key, author: context.author };
      const revision = await changeBeatCorrections(context.engine.database, target, recording, (current) =>
        withCorrections(reset ? null : current, change, recording),
      );
      return requireRecording(context, id, revision);
    },
  },
  Recording: {
    ecg: (recording) => (recording.kind === "ECG" ? recording : null),
  },
  EcgAnalysis: {
    samplingRate: rateOf,
    sampleCount: sampleCountOf,
    leads: async ({ contentHash }, _, { loaders }) => leadNames(await loaders.layout.load(contentHash)),
    samples: async (recording, args, context) => [...(await samplesOf(context, recording, args))],
    beats: async (recording, seconds, context, info) =>
      info.fieldNodes.some(({ selectionSet }) => selectsWaves(selectionSet, info))
        ? beatsOf(context, recording, seconds)
        : Array.from(await peaksOf(context, recording, seconds), (r) => ({ r })),
    beatCorrections: ({ beatCorrections }) => beatCorrections ?? { added: [], removed: [] },
  },
};

/** Looking ahead spares a Holter's 100,000 beats a promise for each of their marks. */
function selectsWaves(selected: SelectionSetNode | undefined, info: GraphQLResolveInfo): boolean {
  return (selected?.selections ?? []).some((node) => {
    if (node.kind === Kind.FIELD) return !["r", "__typename"].includes(node.name.value);
    return selectsWaves(
      (node.kind === Kind.FRAGMENT_SPREAD ? info.fragments[node.name.value] : node).selectionSet,
      info,
    );
  });
}
