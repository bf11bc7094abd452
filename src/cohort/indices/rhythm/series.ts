import { seriesOfBeats } from "../../../compute/ecg/corrections.js";
import type { RrSeries } from "../../../compute/rhythm/rr-series.js";
import type { RecordingRow } from "../../../db/recordings.js";
import { decodeRrSeries } from "../../../formats/rr/rr-storage.js";
import type { Resolved } from "../definition.js";
import { correctionsIn, detectedBlock, detection, extentOf } from "../ecg/beat-steps.js";
import { rateOf } from "../ecg/stretch.js";
import type { Arguments } from "../parameters.js";
import type { Content, Recipe } from "../recipe.js";

/** The interval that closes just after `from` opened before it. */
const LEAD_IN_SECONDS = 3;

/** How one kind of recording gives its R-R intervals. */
interface SeriesSource extends Recipe<RrSeries> {
  resolve(args: Arguments, recording: RecordingRow): Resolved;
}

const imported: SeriesSource = {
  resolve: (args) => ({ args }),
  needs: (_, { chunkCount }) => [{ chunks: { first: 0, end: chunkCount } }],
  compute: ({ chunks, content }) => decodeRrSeries(Buffer.concat(chunks({ first: 0, end: content.chunkCount }))),
};

const detected: SeriesSource = {
  resolve: (args, recording) => ({
    args: { ...args, ...correctionsIn(recording.beatCorrections, extentOf(withLeadIn(args), recording), recording) },
    stepsVersion: detectedBlock.version,
  }),
  needs: (args, content) => detection.needs(withLeadIn(args), content),
  compute: (supplies, args) =>
    seriesOfBeats(
      detection.compute(supplies, withLeadIn(args)),
      (args.added ?? []) as number[],
      rateOf(supplies.content),
    ),
};

export const seriesSources = new Map<Content["kind"], SeriesSource>([
  ["RR", imported],
  ["ECG", detected],
]);

export function seriesSource({ kind }: Content): SeriesSource {
  const source = seriesSources.get(kind);
  if (!source) throw new Error(`A recording of the kind ${kind} has no intervals.`);
  return source;
}

function withLeadIn(args: Arguments): Arguments {
  return { ...args, from: Math.max(0, Number(args.from ?? 0) - LEAD_IN_SECONDS) };
}
