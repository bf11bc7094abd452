import { type SQL, sql } from "drizzle-orm";
import type { Orm } from "./database.js";
import { insertRows, json } from "./statements.js";
import { type indexSteps, indexValues } from "./tables.js";

export type IndexValueRow = typeof indexValues.$inferSelect;
export type IndexKey = Pick<IndexValueRow, "contentHash" | "name" | "arguments" | "version">;
export type StoredValue = Pick<IndexValueRow, "value" | "missingBecause">;

export function readIndexValues(orm: Orm, keys: IndexKey[]): Promise<(StoredValue | undefined)[]> {
  return lookUp(orm, indexValues, sql`stored.value, stored.missing_because as "missingBecause"`, keys);
}

export function storeIndexValues(orm: Orm, rows: IndexValueRow[]): Promise<void> {
  // Two servers that store the same values in one order cannot deadlock.
  return insertRows(orm, indexValues, rows, sql`order by 1, 2, 3, 4 on conflict do nothing`);
}

/** These `fields` of the row that is `stored` under each key, in one statement. */
export async function lookUp<Row extends Record<string, unknown>>(
  orm: Orm,
  table: typeof indexValues | typeof indexSteps,
  fields: SQL,
  keys: IndexKey[],
): Promise<(Row | undefined)[]> {
  const asked = keys.map((key, place) => [place, key.contentHash, key.name, key.arguments, key.version]);
  // The lateral limit makes each key one index lookup, whatever the planner guesses: PGlite gathers no statistics.
  const rows = await orm.execute<{ place: number }>(sql`
    select (asked->>0)::integer as place, ${fields}
    from json_array_elements(${json(asked)}) as asked
    cross join lateral (
      select * from ${table}
      where ${table.contentHash} = asked->>1 and ${table.name} = asked->>2
        and ${table.arguments} = asked->>3 and ${table.version} = (asked->>4)::integer
      limit 1
    ) as stored`);
  const found = new Array<Row | undefined>(keys.length).fill(undefined);
  for (const { place, ...row } of rows) found[place] = row as Row;
  return found;
}
