import { sql } from "drizzle-orm";
import type { Orm } from "./database.js";
import { type IndexKey, lookUp } from "./index-values.js";
import { inByteBatches } from "./statements.js";
import { indexSteps } from "./tables.js";

export type StepKey = IndexKey;

/** What is stored under each key, in one statement. */
export async function readSteps(orm: Orm, keys: StepKey[]): Promise<(Uint8Array | undefined)[]> {
  const rows = await lookUp<{ data: string }>(orm, indexSteps, sql`encode(stored.data, 'base64') as data`, keys);
  return rows.map((row) => row && Buffer.from(row.data, "base64"));
}

export async function storeSteps(orm: Orm, rows: (StepKey & { data: Uint8Array })[]): Promise<void> {
  // Two servers that store the same steps in one order cannot deadlock.
  const order = (row: StepKey): string => `${row.contentHash} ${row.name} ${row.arguments}`;
  for await (const batch of inByteBatches(rows.toSorted((a, b) => (order(a) < order(b) ? -1 : 1)))) {
    await orm.insert(indexSteps).values(batch).onConflictDoNothing();
  }
}
