import { and, eq, getTableColumns, isNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Orm } from "./database.js";

/** Few enough that one statement does not hold up the embedded store's readers. */
const ROWS_PER_STATEMENT = 4000;
const BYTES_PER_INSERT = 2 * 1024 * 1024;
/** What a row costs besides its bytes, which keeps a statement's parameters few. */
const ROW_WEIGHT = 2048;

/** A study at a revision. */
export interface StudyAt {
  studyId: number;
  revision: number;
}

type Versioned = PgTable & { studyId: PgColumn; since: PgColumn; until: PgColumn };

/** The study's rows as they stood at the revision. */
export function heldAt(table: Versioned, { studyId, revision }: StudyAt): SQL {
  return sql`${table.studyId} = ${studyId} and ${table.since} <= ${revision} and (${table.until} is null or ${table.until} > ${revision})`;
}

/** Ends the current rows that match, as of the revision being written. */
export async function supersede(orm: Orm, table: Versioned, at: StudyAt, which: SQL | undefined): Promise<void> {
  const current = and(eq(table.studyId, at.studyId), isNull(table.until), which);
  await orm.execute(sql`update ${table} set until = ${at.revision} where ${current}`);
}

/** Any number of values travel as one parameter: a statement may have only 65,535. */
export function json(value: unknown): SQL {
  return sql`${JSON.stringify(value)}::text::json`;
}

export function isAmong(column: PgColumn, values: Iterable<string | number>): SQL {
  const type = sql.raw(column.getSQLType());
  const possible = [...values].filter((value) => typeof value === "number" || isStorable(value));
  return sql`${column} = any(array(select json_array_elements_text(${json(possible)})::${type}))`;
}

/** PostgreSQL's text holds neither NUL nor half a surrogate pair. */
export function isStorable(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text);
}

export function bytesOf(column: PgColumn): SQL<Uint8Array> {
  return sql`encode(${column}, 'base64')`.mapWith((text: string): Uint8Array => Buffer.from(text, "base64"));
}

/** A bulk insert for tables without bytea columns, many times quicker to build than drizzle's own. */
export async function insertRows<Table extends PgTable>(
  orm: Orm,
  table: Table,
  rows: Table["$inferInsert"][],
  ending: SQL = sql``,
): Promise<void> {
  const columns = Object.entries(getTableColumns(table));
  for (const batch of inBatches(rows)) {
    const records = batch.map((row: Record<string, unknown>) =>
      Object.fromEntries(columns.map(([property, column]) => [column.name, row[property]])),
    );
    await orm.execute(
      sql`insert into ${table} select * from json_populate_recordset(null::${table}, ${json(records)}) ${ending}`,
    );
  }
}

/** Runs of at most `limit` in total weight; an item heavier than that is a run by itself. */
export function* inBatches<T>(
  items: Iterable<T>,
  limit: number = ROWS_PER_STATEMENT,
  weigh: (item: T) => number = () => 1,
): Generator<T[]> {
  let batch: T[] = [];
  let weight = 0;
  for (const item of items) {
    if (batch.length > 0 && weight + weigh(item) > limit) {
      yield batch;
      batch = [];
      weight = 0;
    }
    batch.push(item);
    weight += weigh(item);
  }
  if (batch.length > 0) yield batch;
}

/** Runs of rows with bytes, each small enough for one insert. It holds only one run at a time. */
export async function* inByteBatches<Row extends { data: Uint8Array }>(
  rows: Iterable<Row> | AsyncIterable<Row>,
): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let weight = 0;
  for await (const row of rows) {
    batch.push(row);
    weight += row.data.length + ROW_WEIGHT;
    if (weight < BYTES_PER_INSERT) continue;
    yield batch;
    batch = [];
    weight = 0;
  }
  if (batch.length > 0) yield batch;
}
