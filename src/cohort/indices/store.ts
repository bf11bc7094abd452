import { type Measured, missing } from "../../compute/measured.js";
import type { Orm } from "../../db/database.js";
import { type IndexKey, type IndexValueRow, readIndexValues, storeIndexValues } from "../../db/index-values.js";
import { readContents } from "../../db/recording-contents.js";
import type { RecordingRow } from "../../db/recordings.js";
import { inBatches } from "../../db/statements.js";
import { unlessAborted } from "../engine/abort.js";
import type { Metrics } from "../engine/metrics.js";
import type { WorkerPool } from "../engine/pool.js";
import type { IndexDefinition } from "./definition.js";
import type { Arguments } from "./parameters.js";
import { canonicalArguments } from "./request.js";

const VALUES_PER_LOOKUP = 20_000;
const BYTES_PER_READ = 32 * 2 ** 20;
/** Small enough to spread over the cores, and to let other requests' tasks in between. */
const BYTES_PER_TASK = 64 * 2 ** 10;

export interface IndexRequest {
  index: IndexDefinition;
  args: Arguments;
  recording: RecordingRow;
}

/** One distinct value that is wanted. */
interface Job {
  id: string;
  key: IndexKey;
  args: Arguments;
  byteLength: number;
  result?: Measured;
}

/** Gives index values from the database, computing and storing those that it lacks. */
export class IndexStore {
  /** For each value that a request is fetching or computing, the promise that it has finished or given up. */
  private readonly claims = new Map<string, Promise<unknown>>();

  constructor(
    private readonly orm: Orm,
    private readonly pool: WorkerPool,
    private readonly metrics: Metrics,
  ) {}

  async measure(requests: readonly IndexRequest[], signal: AbortSignal): Promise<Measured[]> {
    const results: Measured[] = [];
    for (const batch of inBatches(requests, VALUES_PER_LOOKUP)) {
      const distinct = new Map<string, Job>();
      const jobs = batch.map((request) => jobFor(request, distinct));
      await this.finish([...distinct.values()], signal);
      for (const job of jobs) results.push(job.result as Measured);
    }
    return results;
  }

  /** The samples of these recordings, by content hash. */
  readContents(hashes: readonly string[]): Promise<(hash: string) => Uint8Array> {
    this.metrics.recordingReads.inc(hashes.length);
    return readContents(this.orm, hashes);
  }

  /** What another request has claimed is left to it, and then found stored; or taken over, if it gave up. */
  private async finish(jobs: Job[], signal: AbortSignal): Promise<void> {
    for (let open = jobs; open.length > 0; open = open.filter((job) => !job.result)) {
      signal.throwIfAborted();
      const theirs = new Set(open.map((job) => this.claims.get(job.id)));
      const mine = open.filter((job) => !this.claims.has(job.id));
      const work = this.fetchOrCompute(mine, signal).finally(() => {
        for (const job of mine) this.claims.delete(job.id);
      });
      const ended = work.catch(() => {});
      for (const job of mine) this.claims.set(job.id, ended);
      await work;
      await unlessAborted(Promise.all(theirs), signal);
    }
  }

  private async fetchOrCompute(jobs: Job[], signal: AbortSignal): Promise<void> {
    if (jobs.length === 0) return;
    const stored = await readIndexValues(
      this.orm,
      jobs.map((job) => job.key),
    );
    const byContent = new Map<string, Job[]>();
    jobs.forEach((job, i) => {
      const found = stored[i];
      if (found) job.result = found.value === null ? missing(found.missingBecause ?? "") : { value: found.value };
      else if (!byContent.get(job.key.contentHash)?.push(job)) byContent.set(job.key.contentHash, [job]);
    });
    for (const batch of inBatches(byContent.values(), BYTES_PER_READ, contentBytes)) {
      signal.throwIfAborted();
      try {
        await this.compute(batch, signal);
      } finally {
        // Even for a client that has gone: its next try starts from here.
        await storeIndexValues(this.orm, batch.flat().flatMap(storedRow));
      }
    }
  }

  /** Each group of jobs reads one content. */
  private async compute(groups: Job[][], signal: AbortSignal): Promise<void> {
    const contentOf = await this.readContents(groups.map(([job]) => job.key.contentHash));
    const tasks = inBatches(groups, BYTES_PER_TASK, contentBytes);
    const lane = async (): Promise<void> => {
      for (const task of tasks) {
        const recordings = task.map((jobs) => ({
          content: contentOf(jobs[0].key.contentHash),
          computations: jobs.map(({ key, args }) => ({ name: key.name, args })),
        }));
        const results = (await this.pool.run({ kind: "indices", recordings }, signal)).flat();
        for (const [i, job] of task.flat().entries()) job.result = results[i];
        this.metrics.indexComputations.inc(results.length);
      }
    };
    await Promise.all(Array.from({ length: this.pool.cores }, lane));
  }
}

function jobFor({ index, args, recording }: IndexRequest, distinct: Map<string, Job>): Pick<Job, "result"> {
  const resolved = index.family.resolve(args, recording);
  if ("missingBecause" in resolved) return { result: missing(resolved.missingBecause) };
  const { contentHash, byteLength } = recording;
  const key = { contentHash, name: index.name, arguments: canonicalArguments(resolved.args), version: index.version };
  const id = `${contentHash} ${key.name} ${key.arguments}`;
  const job = distinct.get(id) ?? { id, key, args: resolved.args, byteLength };
  distinct.set(id, job);
  return job;
}

function contentBytes([job]: Job[]): number {
  return job.byteLength;
}

function storedRow({ key, result }: Job): IndexValueRow[] {
  return result ? [{ ...key, value: result.value, missingBecause: result.missingBecause ?? null }] : [];
}
