import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { Gauge } from "prom-client";
import { unwrapOutcome } from "../../compute/refusal.js";
import type { Task, TaskResult } from "./worker.js";

export class WorkerPool {
  /** How many tasks one request should run at a time. */
  readonly cores = availableParallelism();
  private readonly threads = new Piscina({
    // The path holds from src/ too, where the tests run.
    filename: new URL("../../../dist/cohort/engine/worker.js", import.meta.url).href,
    minThreads: 1,
    // One more than a request uses, so that a small fit need not wait for a heavy one.
    maxThreads: this.cores + 1,
    idleTimeout: 5 * 60_000,
  });

  constructor(private readonly running: Gauge) {}

  /** Aborting ends the task's thread, wherever it is; the pool starts another. */
  async run<T extends Task>(task: T, signal: AbortSignal): Promise<TaskResult<T>> {
    signal.throwIfAborted();
    this.running.inc();
    try {
      return unwrapOutcome(await this.threads.run(task, { signal }));
    } finally {
      this.running.dec();
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
