import type { Database, Orm } from "../../db/database.js";
import { RecipeRunner } from "../indices/runner.js";
import { IndexStore } from "../indices/store.js";
import { Cache } from "./cache.js";
import { Metrics } from "./metrics.js";
import { WorkerPool } from "./pool.js";

/** What one request works with. The signal aborts when its client has gone. */
export interface Scope {
  engine: Engine;
  signal: AbortSignal;
}

/** What all requests share. None of it outlives the process but what `recipes` and `indices` store in the database. */
export class Engine {
  readonly orm: Orm;
  readonly cache: Cache;
  readonly metrics: Metrics;
  readonly pool: WorkerPool;
  readonly recipes: RecipeRunner;
  readonly indices: IndexStore;

  constructor(
    readonly database: Database,
    cacheBytes: number,
  ) {
    this.orm = database.orm;
    this.cache = new Cache(cacheBytes);
    this.metrics = new Metrics(database, this.cache);
    this.pool = new WorkerPool(this.metrics.runningTasks);
    this.recipes = new RecipeRunner(this.orm, this.pool, this.metrics);
    this.indices = new IndexStore(this.orm, this.recipes, this.metrics);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
