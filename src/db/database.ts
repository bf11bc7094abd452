import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import { drizzle, type PgRemoteDatabase } from "drizzle-orm/pg-proxy";
import { migrate } from "drizzle-orm/pg-proxy/migrator";
import type { Driver, Execute } from "./driver.js";
import { EmbeddedDriver } from "./embedded/driver.js";
import { connectPostgres } from "./postgres.js";

/** A PostgreSQL server's URL, or the embedded store's folder. */
export type DatabaseLocation = { url: string } | { folder: string };

export type Orm = PgRemoteDatabase;

const MIGRATIONS = fileURLToPath(new URL("../../migrations", import.meta.url));
/** An arbitrary number that all CohortQL processes share. */
const WRITERS_LOCK = 0x636f686f;

export class Database {
  /** For reads bounded by a committed revision, and for the index store. All else needs `write`. */
  readonly orm: Orm;
  statementCount = 0;

  private constructor(private readonly driver: Driver) {
    this.orm = this.ormOn(driver.execute);
  }

  /** Connects, and brings the tables up to date. */
  static async open(location: DatabaseLocation): Promise<Database> {
    const database = new Database(
      "url" in location ? connectPostgres(location.url) : new EmbeddedDriver(location.folder),
    );
    try {
      await database.write(applyMigrations);
      return database;
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  /** One transaction, with no other writer in any process. What `publish` writes appears only on commit. */
  write<T>(work: (orm: Orm) => Promise<T>, publish?: (orm: Orm, result: T) => Promise<void>): Promise<T> {
    return this.driver.transaction(
      async (execute) => {
        await execute({ text: "select pg_advisory_xact_lock($1)", values: [WRITERS_LOCK] });
        return work(this.ormOn(execute));
      },
      async (execute, result) => publish?.(this.ormOn(execute), result),
    );
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  private ormOn(execute: Execute): Orm {
    return drizzle(async (text, values, method) => {
      this.statementCount++;
      return { rows: await execute({ text, values, rowMode: method === "all" ? "array" : undefined }) };
    });
  }
}

async function applyMigrations(orm: Orm): Promise<void> {
  const apply = async (statements: string[]): Promise<void> => {
    for (const statement of statements) await orm.execute(sql.raw(statement));
  };
  await migrate(orm, apply, { migrationsFolder: MIGRATIONS });
}
