import type { Outcome } from "../../compute/refusal.js";
import type { Orm } from "../../db/database.js";
import { readSteps, type StepKey, storeSteps } from "../../db/index-steps.js";
import { type ChunkRange, readChunks } from "../../db/recording-contents.js";
import type { RecordingRow } from "../../db/recordings.js";
import { inBatches } from "../../db/statements.js";
import type { Metrics } from "../engine/metrics.js";
import type { WorkerPool } from "../engine/pool.js";
import { Claims } from "./claims.js";
import { storedArguments } from "./keys.js";
import type { Arguments } from "./parameters.js";
import { openSpan, type Plan, type PlannedStep, planOf, reachedSteps, spanBytes } from "./plan.js";
import type { Recipe } from "./recipe.js";

const BYTES_PER_READ = 16 * 2 ** 20;
/** Small enough to spread over the cores, and to let other requests' tasks in between. */
const BYTES_PER_TASK = 64 * 2 ** 10;
const PIECES_PER_READ = 4;

/** Something to compute from one recording. The workers know its recipe by name. */
export interface Job<Result = unknown> {
  recipe: Recipe<Result> & { name: string };
  args: Arguments;
  recording: RecordingRow;
  outcome?: Outcome<Result>;
}

type Planned<J extends Job = Job> = Plan & { job: J };

/** The jobs that read the same chunks of one recording. */
interface Group<J extends Job = Job> {
  recording: RecordingRow;
  span: ChunkRange;
  members: Planned<J>[];
}

/** Runs recipes on the workers. It reads chunks and steps a batch at a time, and stores the steps that are new. */
export class RecipeRunner {
  private readonly claims = new Claims();

  constructor(
    private readonly orm: Orm,
    private readonly pool: WorkerPool,
    private readonly metrics: Metrics,
  ) {}

  /** Gives each job its outcome. `keep` gets each batch even if the client has gone: its next try starts from there. */
  async run<J extends Job>(jobs: J[], signal: AbortSignal, keep?: (batch: J[]) => Promise<void>): Promise<void> {
    const work = async (groups: Group<J>[]): Promise<void> => {
      // Planned afresh, so that the steps' results are dropped with the batch.
      const mine = groups.flatMap(({ members }) => members.map(({ job }) => job));
      try {
        await this.complete(planAll(mine), signal);
      } finally {
        await keep?.(mine);
      }
    };
    const groups = grouped(planAll(jobs), ({ span }) => span);
    for (const batch of inBatches(groups, BYTES_PER_READ, groupBytes)) {
      await this.claims.share(batch, claimOf, work, signal);
    }
  }

  private async complete(planned: Planned[], signal: AbortSignal): Promise<void> {
    await this.findSteps(planned);
    const pieces = [...reachedSteps(planned)].filter(({ apart, data }) => apart && !data);
    // One kind of piece may need another.
    for (let open = pieces; open.length > 0; open = open.filter(({ data }) => !data)) {
      const ready = open.filter((piece) => [...reachedSteps([piece])].every(({ apart, data }) => data || !apart));
      for (const few of inBatches(ready, PIECES_PER_READ)) {
        const jobs = few.map((piece) => ({ job: piece, chunks: [], steps: [piece], span: piece.span }));
        // One at a time, however many cores there are: each worker on a Holter holds over 100 MB.
        await this.compute(jobs, 1, signal);
      }
    }
    await this.compute(planned, this.pool.cores, signal);
  }

  /** One statement for each depth of steps, down to where all are stored. */
  private async findSteps(plans: Plan[], asked = new Set<PlannedStep>()): Promise<void> {
    const steps = [...new Set(plans.flatMap((plan) => plan.steps))].filter((step) => !asked.has(step));
    if (steps.length === 0) return;
    const stored = await readSteps(this.orm, steps.map(keyOf));
    for (const [i, step] of steps.entries()) {
      step.data = stored[i];
      asked.add(step);
    }
    await this.findSteps(
      steps.filter(({ data }) => !data),
      asked,
    );
  }

  private async compute(planned: Planned[], lanes: number, signal: AbortSignal): Promise<void> {
    const groups = grouped(planned, (plan) => openSpan([plan]));
    for (const batch of inBatches(groups, BYTES_PER_READ, groupBytes)) {
      signal.throwIfAborted();
      const lacking = [...reachedSteps(batch.flatMap(({ members }) => members))].filter(({ data }) => !data);
      try {
        await this.runTasks(batch, lanes, signal);
      } finally {
        const made = lacking.flatMap((step) => (step.data ? [{ ...keyOf(step), data: step.data }] : []));
        this.metrics.stepComputations.inc(made.length);
        await storeSteps(this.orm, made);
      }
    }
  }

  private async runTasks(groups: Group[], lanes: number, signal: AbortSignal): Promise<void> {
    const wanted = groups.map(({ recording, span }) => ({ hash: recording.contentHash, ...span }));
    const stretches = await readChunks(this.orm, wanted);
    this.metrics.recordingReads.inc(stretches.filter(({ chunks }) => chunks.length > 0).length);
    this.metrics.chunkReads.inc(stretches.reduce((count, { chunks }) => count + chunks.length, 0));
    const tasks = inBatches(groups.keys(), BYTES_PER_TASK, (i) => groupBytes(groups[i]) + stepBytes(groups[i]));
    const lane = async (): Promise<void> => {
      for (const task of tasks) {
        const steps = task.map((i) => [...reachedSteps(groups[i].members)]);
        const recordings = task.map((i, k) => {
          const { recording, span, members } = groups[i];
          const { kind, durationSeconds, samplingRate, chunkCount } = recording;
          return {
            content: { kind, durationSeconds, samplingRate, chunkCount },
            ...stretches[i],
            firstChunk: span.first,
            steps: new Map(steps[k].flatMap(({ id, data }) => (data ? [[id, data]] : []))),
            computations: members.map(({ job }) => ({ name: job.recipe.name, args: job.args })),
          };
        });
        const results = await this.pool.run({ kind: "recordings", recordings }, signal);
        for (const [k, { outcomes, newSteps }] of results.entries()) {
          for (const [j, { job }] of groups[task[k]].members.entries()) job.outcome = outcomes[j];
          for (const step of steps[k]) step.data ??= newSteps.get(step.id);
        }
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane));
  }
}

function planAll<J extends Job>(jobs: J[]): Planned<J>[] {
  const known = new Map<string, PlannedStep>();
  return jobs.map((job) => ({ job, ...planOf(job, known) }));
}

function grouped<J extends Job>(planned: Planned<J>[], spanOf: (plan: Plan) => ChunkRange): Group<J>[] {
  const groups = new Map<string, Group<J>>();
  for (const member of planned) {
    const group = { recording: member.job.recording, span: spanOf(member), members: [member] };
    if (!groups.get(groupId(group))?.members.push(member)) groups.set(groupId(group), group);
  }
  return [...groups.values()];
}

function groupId({ recording, span }: Group): string {
  return `${recording.contentHash} ${span.first} ${span.end}`;
}

/** Different indices of one stretch share steps, so their requests take turns. */
function claimOf(group: Group): string | undefined {
  return group.members.some(({ steps }) => steps.length > 0) ? groupId(group) : undefined;
}

function groupBytes({ span, recording }: Group): number {
  return spanBytes(span, recording);
}

function stepBytes({ members }: Group): number {
  return [...reachedSteps(members)].reduce((bytes, { data }) => bytes + (data?.length ?? 0), 0);
}

function keyOf({ recipe: { name, version }, args, recording: { contentHash } }: PlannedStep): StepKey {
  return { contentHash, name, arguments: storedArguments(args), version };
}
