import { Refusal } from "../compute/refusal.js";
import { type RecordingRow, readRecordings } from "../db/recordings.js";
import { decodeRrSeries } from "../formats/rr/rr-storage.js";
import { cacheKey } from "./engine/cache-key.js";
import type { Scope } from "./engine/engine.js";
import type { PlotDefinition } from "./indices/definition.js";
import type { Arguments } from "./indices/parameters.js";
import { canonicalArguments } from "./indices/request.js";
import { requireStudy, type Study } from "./study.js";

export interface Recording extends RecordingRow {
  study: Study;
}

/** It stays the same when the recording's limits are set or its file is replaced. */
export function recordingId({ study, position }: Recording): string {
  return `${study.key}/${position + 1}`;
}

export async function requireRecording({ engine, signal }: Scope, id: string, asOf?: number): Promise<Recording> {
  const [, key, number] = /^(.+)\/([1-9]\d{0,8})$/.exec(id) ?? [];
  const study = key ? await requireStudy(engine, key, signal, asOf) : undefined;
  const [row] = study ? await readRecordings(engine.orm, study, { positions: [Number(number) - 1] }) : [];
  if (!study || !row)
    throw new Refusal("NOT_FOUND", `There is no recording \`${id}\`. Give the \`id\` of a Recording.`);
  return { ...row, study };
}

export function intervalsOf(content: Uint8Array): Float64Array {
  return decodeRrSeries(content).intervals;
}

/** `content` fetches the recording's bytes, and is called only if the plot is not cached. */
export function drawPlot(
  { engine, signal }: Scope,
  plot: PlotDefinition,
  args: Arguments,
  recording: RecordingRow,
  content: () => Promise<Uint8Array>,
): Promise<unknown> {
  const resolved = plot.family.resolve(args, recording);
  if ("missingBecause" in resolved) throw new Refusal("NO_ROWS", resolved.missingBecause);
  const key = cacheKey("plot", recording.contentHash, plot.name, canonicalArguments(resolved.args));
  return engine.cache.get(key, signal, async (shared) =>
    engine.pool.run({ kind: "plot", name: plot.name, args: resolved.args, content: await content() }, shared),
  );
}
