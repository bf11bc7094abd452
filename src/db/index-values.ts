import { sql } from "drizzle-orm";
import type { Orm } from "./database.js";
import { insertRows, json } from "./statements.js";
import { indexValues } from "./tables.js";

export type IndexValueRow = typeof indexValues.$inferSelect;
export type IndexKey = Pick<IndexValueRow, "contentHash" | "name" | "arguments" | "version">;
export type StoredValue = Pick<IndexValueRow, "value" | "missingBecause">;

/** What is stored under each key, in one statement. */
export async function readIndexValues(orm: Orm, keys: IndexKey[]): Promise<(StoredValue | undefined)[]> {
  const asked = keys.map((key, place) => [place, key.contentHash, key.name, key.arguments, key.version]);
  // The lateral limit makes each key one index lookup, whatever the planner guesses: PGlite gathers no statistics.
  const rows = await orm.execute<StoredValue & { place: number }>(sql`
    select (asked->>0)::integer as place, stored.value, stored.missing_because as "missingBecause"
    from json_array_elements(${json(asked)}) as asked
    cross join lateral (
      select * from ${indexValues}
      where ${indexValues.contentHash} = asked->>1 and ${indexValues.name} = asked->>2
        and ${indexValues.arguments} = asked->>3 and ${indexValues.version} = (asked->>4)::integer
      limit 1
    ) as stored`);
  const values = new Array<StoredValue | undefined>(keys.length).fill(undefined);
  for (const { place, value, missingBecause } of rows) values[place] = { value, missingBecause };
  return values;
}

export function storeIndexValues(orm: Orm, rows: IndexValueRow[]): Promise<void> {
  // Two servers that store the same values in one order cannot deadlock.
  return insertRows(orm, indexValues, rows, sql`order by 1, 2, 3, 4 on conflict do nothing`);
}
