import { type Outcome, Refusal, unwrapOutcome } from "../compute/refusal.js";
import { type RecordingRow, readRecordings } from "../db/recordings.js";
import { whenAllAbort } from "./engine/abort.js";
import { cacheKey } from "./engine/cache-key.js";
import type { Engine, Scope } from "./engine/engine.js";
import type { PlotDefinition } from "./indices/definition.js";
import { canonicalArguments } from "./indices/keys.js";
import type { Arguments } from "./indices/parameters.js";
import { seriesSource } from "./indices/rhythm/series.js";
import type { Job } from "./indices/runner.js";
import { type View, views } from "./plots/views.js";
import { requireStudy, type Study } from "./study.js";

export interface Recording extends RecordingRow {
  study: Study;
}

export type ViewJob = Job & { signal: AbortSignal };

/** The loader batches a request's jobs for `runViews`. */
export interface ViewScope extends Scope {
  loaders: { view: { load(job: ViewJob): Promise<Outcome<unknown>> } };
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

/** Runs jobs that were asked for together. They stop once everyone who waits for one has gone. */
export async function runViews(engine: Engine, jobs: readonly ViewJob[]): Promise<Outcome<unknown>[]> {
  await engine.recipes.run([...jobs], whenAllAbort(jobs.map(({ signal }) => signal)));
  return jobs.map(({ outcome }) => outcome as Outcome<unknown>);
}

/** A plot or a view, from the cache or else from a worker. `args` are resolved. */
export function view<Result>(
  { engine, signal, loaders }: ViewScope,
  recipe: View<Result>,
  args: Arguments,
  recording: RecordingRow,
): Promise<Result> {
  const key = cacheKey("view", recording.contentHash, recipe.name, canonicalArguments(args));
  return engine.cache.get(
    key,
    signal,
    async (shared) => unwrapOutcome(await loaders.view.load({ recipe, args, recording, signal: shared })) as Result,
  );
}

export function drawPlot(scope: ViewScope, plot: PlotDefinition, args: Arguments, row: RecordingRow): Promise<unknown> {
  const resolved = plot.family.resolve(args, row);
  if ("missingBecause" in resolved) throw new Refusal("NO_ROWS", resolved.missingBecause);
  return view(scope, plot, resolved.args, row);
}

export function intervalsOf(scope: ViewScope, recording: RecordingRow): Promise<Float64Array> {
  return view(scope, views.intervals, seriesSource(recording).resolve({}, recording).args, recording);
}
