import { type Measured, missing } from "../../compute/measured.js";
import { unwrapOutcome } from "../../compute/refusal.js";
import type { Orm } from "../../db/database.js";
import { type IndexKey, type IndexValueRow, readIndexValues, storeIndexValues } from "../../db/index-values.js";
import type { RecordingRow } from "../../db/recordings.js";
import { inBatches } from "../../db/statements.js";
import type { Metrics } from "../engine/metrics.js";
import { Claims } from "./claims.js";
import type { StoredIndex } from "./definition.js";
import { storedArguments } from "./keys.js";
import type { Arguments } from "./parameters.js";
import type { Job, RecipeRunner } from "./runner.js";

const VALUES_PER_LOOKUP = 20_000;

export interface IndexRequest {
  index: StoredIndex;
  args: Arguments;
  recording: RecordingRow;
}

/** One distinct value that is wanted. */
interface ValueJob extends Job<Measured> {
  id: string;
  key: IndexKey;
}

/** Gives index values from the database, computing and storing those that it lacks. */
export class IndexStore {
  private readonly claims = new Claims();

  constructor(
    private readonly orm: Orm,
    private readonly runner: RecipeRunner,
    private readonly metrics: Metrics,
  ) {}

  async measure(requests: readonly IndexRequest[], signal: AbortSignal): Promise<Measured[]> {
    const results: Measured[] = [];
    for (const batch of inBatches(requests, VALUES_PER_LOOKUP)) {
      const distinct = new Map<string, ValueJob>();
      const jobs = batch.map((request) => jobFor(request, distinct));
      const work = (mine: ValueJob[]): Promise<void> => this.fetchOrCompute(mine, signal);
      await this.claims.share([...distinct.values()], (job) => job.id, work, signal);
      for (const { outcome } of jobs) results.push(unwrapOutcome(outcome as NonNullable<typeof outcome>));
    }
    return results;
  }

  private async fetchOrCompute(jobs: ValueJob[], signal: AbortSignal): Promise<void> {
    const stored = await readIndexValues(
      this.orm,
      jobs.map((job) => job.key),
    );
    for (const [i, found] of stored.entries()) {
      if (!found) continue;
      jobs[i].outcome = { value: found.value === null ? missing(found.missingBecause ?? "") : { value: found.value } };
    }
    const lacking = jobs.filter((job) => !job.outcome);
    await this.runner.run(lacking, signal, (done) => {
      const rows = done.flatMap(storedRow);
      this.metrics.indexComputations.inc(rows.length);
      return storeIndexValues(this.orm, rows);
    });
  }
}

function jobFor({ index, args, recording }: IndexRequest, distinct: Map<string, ValueJob>): Pick<ValueJob, "outcome"> {
  const resolved = index.family.resolve(args, recording);
  if ("missingBecause" in resolved) return { outcome: { value: missing(resolved.missingBecause) } };
  const { contentHash } = recording;
  const version = index.version + (resolved.stepsVersion ?? 0);
  const key = { contentHash, name: index.name, arguments: storedArguments(resolved.args), version };
  const id = `${contentHash} ${key.name} ${key.arguments}`;
  const job = distinct.get(id) ?? { id, key, recipe: index, args: resolved.args, recording };
  distinct.set(id, job);
  return job;
}

function storedRow({ key, outcome }: ValueJob): IndexValueRow[] {
  if (!outcome || !("value" in outcome)) return [];
  return [{ ...key, value: outcome.value.value, missingBecause: outcome.value.missingBecause ?? null }];
}
