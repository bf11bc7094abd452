import { sql } from "drizzle-orm";
import type { Orm } from "./database.js";
import { inBatches, inByteBatches, insertRows, isAmong, json } from "./statements.js";
import { recordingChunks, recordingContents } from "./tables.js";

/** The chunks from `first` up to, but not including, `end`. */
export interface ChunkRange {
  first: number;
  end: number;
}

export interface NewContent {
  layout?: unknown;
  /** Gone through only if the database lacks the content. */
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

/** Stores the contents that the database lacks, by their hashes, a few chunks at a time. */
export async function storeContents(orm: Orm, contents: Map<string, NewContent>, signal?: AbortSignal): Promise<void> {
  for (const batch of inBatches(contents)) {
    const hashes = batch.map(([hash]) => hash);
    const stored = await orm
      .select({ hash: recordingContents.hash })
      .from(recordingContents)
      .where(isAmong(recordingContents.hash, hashes));
    const known = new Set(stored.map(({ hash }) => hash));
    const fresh = batch.filter(([hash]) => !known.has(hash));
    await insertRows(
      orm,
      recordingContents,
      fresh.map(([hash, { layout }]) => ({ hash, layout })),
    );
    for await (const rows of inByteBatches(chunkRows(fresh))) {
      signal?.throwIfAborted();
      await orm.insert(recordingChunks).values(rows);
    }
  }
}

async function* chunkRows(contents: [string, NewContent][]): AsyncGenerator<typeof recordingChunks.$inferInsert> {
  for (const [contentHash, { chunks }] of contents) {
    let chunk = 0;
    for await (const data of chunks) yield { contentHash, chunk: chunk++, data };
  }
}

/** These chunks of each content, with its layout, in one statement. An empty range reads neither. */
export async function readChunks(
  orm: Orm,
  wanted: (ChunkRange & { hash: string })[],
): Promise<{ layout: unknown; chunks: Uint8Array[] }[]> {
  const found = wanted.map(() => ({ layout: undefined as unknown, chunks: [] as Uint8Array[] }));
  const asked = wanted.flatMap(({ hash, first, end }, place) => (end > first ? [[place, hash, first, end]] : []));
  if (asked.length === 0) return found;
  // The offset makes each range one index scan, whatever the planner guesses.
  const rows = await orm.execute<{ place: number; chunk: number; data: string; layout: unknown }>(sql`
    select (asked->>0)::integer as place, stored.chunk, encode(stored.data, 'base64') as data,
      case when stored.chunk = (asked->>2)::integer
        then (select layout from ${recordingContents} where hash = asked->>1) end as layout
    from json_array_elements(${json(asked)}) as asked
    cross join lateral (
      select chunk, data from ${recordingChunks}
      where content_hash = asked->>1 and chunk >= (asked->>2)::integer and chunk < (asked->>3)::integer
      offset 0
    ) as stored`);
  for (const { place, chunk, data, layout } of rows) {
    // A copy of its own: a small Buffer is a view of a shared pool, all of which a worker would be sent.
    found[place].chunks[chunk - wanted[place].first] = new Uint8Array(Buffer.from(data, "base64"));
    found[place].layout ??= layout;
  }
  const lost = wanted.find(({ first, end }, place) => found[place].chunks.length < end - first);
  if (lost) throw new Error(`The database lacks chunks of the recording ${lost.hash}.`);
  return found;
}

export async function readLayouts(orm: Orm, hashes: readonly string[]): Promise<unknown[]> {
  const rows = await orm.select().from(recordingContents).where(isAmong(recordingContents.hash, hashes));
  const layouts = new Map(rows.map(({ hash, layout }) => [hash, layout]));
  return hashes.map((hash) => layouts.get(hash));
}
