import type { Orm } from "./database.js";
import { bytesOf, inBatches, insertRows, isAmong } from "./statements.js";
import { recordingChunks, recordingContents } from "./tables.js";

const BYTES_PER_CHUNK = 256 * 1024;
const BYTES_PER_INSERT = 2 * 1024 * 1024;
/** What a row costs besides its bytes, which keeps a statement's parameters few. */
const ROW_WEIGHT = 2048;

/** Stores the contents that the database lacks, by their hashes. */
export async function storeContents(orm: Orm, contents: Map<string, Uint8Array>): Promise<void> {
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
      fresh.map(([hash]) => ({ hash })),
    );
    const chunks = fresh.flatMap(([contentHash, bytes]) =>
      Array.from({ length: Math.ceil(bytes.length / BYTES_PER_CHUNK) }, (_, chunk) => ({
        contentHash,
        chunk,
        data: bytes.subarray(chunk * BYTES_PER_CHUNK, (chunk + 1) * BYTES_PER_CHUNK),
      })),
    );
    for (const rows of inBatches(chunks, BYTES_PER_INSERT, ({ data }) => data.length + ROW_WEIGHT)) {
      await orm.insert(recordingChunks).values(rows);
    }
  }
}

/** Gives a function from each of these hashes to its bytes, after one statement. */
export async function readContents(orm: Orm, hashes: Iterable<string>): Promise<(hash: string) => Uint8Array> {
  const rows = await orm
    .select({ hash: recordingChunks.contentHash, data: bytesOf(recordingChunks.data) })
    .from(recordingChunks)
    .where(isAmong(recordingChunks.contentHash, hashes))
    .orderBy(recordingChunks.chunk);
  const chunks = new Map<string, Uint8Array[]>();
  for (const { hash, data } of rows) if (!chunks.get(hash)?.push(data)) chunks.set(hash, [data]);
  return (hash) => {
    const parts = chunks.get(hash);
    if (!parts) throw new Error(`The database lacks the recording ${hash}.`);
    // A copy of its own: a small Buffer is a view of a shared pool, all of which a worker would be sent.
    return new Uint8Array(Buffer.concat(parts));
  };
}
