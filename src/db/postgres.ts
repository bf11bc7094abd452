import pg from "pg";
import type { Driver, Execute } from "./driver.js";
import { Turns } from "./turns.js";

export function connectPostgres(url: string): Driver {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 30_000 });
  // A lost connection fails its next statement, and the pool replaces it. Unheard, the event would end the process.
  const ignore = (): void => {};
  pool.on("error", ignore).on("connect", (client) => client.on("error", ignore));

  // Writers take turns in any case. Waiting here leaves the pool's connections to the readers.
  const writers = new Turns();
  return {
    execute: executeOn(pool),
    transaction: (work, publish) =>
      writers.take(async () => {
        const client = await pool.connect();
        const execute = executeOn(client);
        try {
          await execute({ text: "begin isolation level read committed" });
          const result = await work(execute);
          await publish(execute, result);
          await execute({ text: "commit" });
          client.release();
          return result;
        } catch (error) {
          // Closing the connection rolls back, whatever state it is in.
          client.release(true);
          throw error;
        }
      }),
    close: () => pool.end(),
  };
}

function executeOn(client: pg.Pool | pg.PoolClient): Execute {
  return async (statement) => (await client.query(statement)).rows;
}
