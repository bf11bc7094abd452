import type { Database, Orm } from "../../db/database.js";
import { RecipeRunner } from "../indices/runner.js";
import { IndexStore } from "../indices/store.js";
import { Cache } from "./cache.js";
import { Lanes } from "./lanes.js";
import { Metrics } from "./metrics.js";
import { WorkerPool } from "./pool.js";

/** What one request works with. The signal aborts when its client has gone. */
export interface Scope {
  engine: Engine;
  signal: AbortSignal;
  /** Bounds its analyses in flight, so that a thousand groups do not queue ahead of everyone else. */
  lanes: Lanes;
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

  scope(signal: AbortSignal): Scope {
    return { engine: this, signal, lanes: new Lanes(this.pool.cores) };
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
