import { Counter, Gauge, Registry } from "prom-client";
import type { Database } from "../../db/database.js";
import type { Cache } from "./cache.js";

/** What `GET /metrics` reports. */
export class Metrics {
  readonly registry = new Registry();
  readonly indexComputations = new Counter({
    name: "cohortql_index_computations_total",
    help: "Index values computed since the start, cache hits aside.",
    registers: [this.registry],
  });
  readonly analysisRuns = new Counter({
    name: "cohortql_analysis_runs_total",
    help: "Fits, and lazy parts of fits, begun since the start, cache hits aside.",
    labelNames: ["analysis", "stage"],
    registers: [this.registry],
  });
  readonly recordingReads = new Counter({
    name: "cohortql_recording_reads_total",
    help: "Recordings whose samples were read from the database since the start.",
    registers: [this.registry],
  });
  readonly chunkReads = new Counter({
    name: "cohortql_chunk_reads_total",
    help: "Chunks of recordings read from the database since the start. An ECG's chunk is ten seconds.",
    registers: [this.registry],
  });
  readonly stepComputations = new Counter({
    name: "cohortql_step_computations_total",
    help: "Steps that indices share, such as finding beats, computed since the start, cache hits aside.",
    registers: [this.registry],
  });
  readonly runningTasks = new Gauge({
    name: "cohortql_worker_tasks",
    help: "Tasks that are on a worker thread or waiting for one.",
    registers: [this.registry],
  });

  constructor(database: Database, cache: Cache) {
    new Counter({
      name: "cohortql_sql_statements_total",
      help: "SQL statements sent since the start.",
      registers: [this.registry],
      collect() {
        this.reset();
        this.inc(database.statementCount);
      },
    });
    new Gauge({
      name: "cohortql_cache_bytes",
      help: "Estimated size of the columns and results held in memory.",
      registers: [this.registry],
      collect() {
        this.set(cache.bytes);
      },
    });
  }
}
