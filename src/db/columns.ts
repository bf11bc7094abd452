import { and, eq, type SQL } from "drizzle-orm";
import { type Cells, type Chunk, decodeChunk, encodeChunk, ROWS_PER_CHUNK } from "./column-chunks.js";
import type { Orm } from "./database.js";
import type { VariableRow } from "./definitions.js";
import type { Draft } from "./revisions.js";
import { bytesOf, heldAt, inBatches, isAmong, type StudyAt, supersede } from "./statements.js";
import { columnChunks } from "./tables.js";

const CHUNKS_PER_STATEMENT = 32;

type VariableName = Pick<VariableRow, "owner" | "name">;

/** Cells to set: row `i` of these goes to `positions[i]`. */
export type NewCells = { values: Float64Array } | { codes: Int32Array; levels: string[] };

/** The stored runs of a column of `rowCount` rows, each with the position that it starts at. */
export async function* readColumn(
  orm: Orm,
  study: StudyAt,
  variable: VariableName,
  rowCount: number,
): AsyncGenerator<Chunk & { first: number }> {
  const numbers = Array.from({ length: Math.ceil(rowCount / ROWS_PER_CHUNK) }, (_, chunk) => chunk);
  for (const batch of inBatches(numbers, CHUNKS_PER_STATEMENT)) {
    for (const [chunk, bytes] of await readChunks(orm, study, variable, batch)) {
      yield { first: chunk * ROWS_PER_CHUNK, ...decodeChunk(bytes) };
    }
  }
}

/** For each chunk that these positions touch, the indices into `positions` that fall in it. */
export function rowsByChunk(positions: Int32Array): Map<number, number[]> {
  const rows = new Map<number, number[]>();
  positions.forEach((position, row) => {
    const chunk = Math.floor(position / ROWS_PER_CHUNK);
    if (!rows.get(chunk)?.push(row)) rows.set(chunk, [row]);
  });
  return rows;
}

/** Sets cells and keeps the others. Only chunks that come out different are written; tells whether any did. */
export async function writeCells(
  draft: Draft,
  variable: VariableName,
  { positions, rows }: { positions: Int32Array; rows: Map<number, number[]> },
  cells: NewCells,
): Promise<boolean> {
  const { orm, studyId, revision } = draft;
  let changed = false;
  for (const batch of inBatches(rows.keys(), CHUNKS_PER_STATEMENT)) {
    const stored = await readChunks(orm, draft, variable, batch);
    const different = batch.flatMap((chunk) => {
      const before = stored.get(chunk);
      const data = encodeChunk(merge(before && decodeChunk(before), cells, positions, rows.get(chunk) ?? []));
      const same = before && data ? Buffer.compare(before, data) === 0 : !before && !data;
      return same ? [] : [{ chunk, data }];
    });
    const replaced = different.map(({ chunk }) => chunk).filter((chunk) => stored.has(chunk));
    if (replaced.length > 0) await supersede(orm, columnChunks, draft, chunksOf(variable, replaced));
    const written = different.flatMap(({ chunk, data }) =>
      data ? [{ studyId, owner: variable.owner, variable: variable.name, chunk, data, since: revision }] : [],
    );
    if (written.length > 0) await orm.insert(columnChunks).values(written);
    changed ||= different.length > 0;
  }
  return changed;
}

/** The names of the patient variables that hold at least one value. */
export async function readFilledVariables(orm: Orm, study: StudyAt): Promise<Set<string>> {
  const rows = await orm
    .selectDistinct({ name: columnChunks.variable })
    .from(columnChunks)
    .where(and(heldAt(columnChunks, study), eq(columnChunks.owner, "patient")));
  return new Set(rows.map(({ name }) => name));
}

function merge(stored: Chunk | undefined, cells: NewCells, positions: Int32Array, rows: number[]): Cells {
  if ("values" in cells) {
    const merged = new Float64Array(ROWS_PER_CHUNK).fill(Number.NaN);
    if (stored && "values" in stored) merged.set(stored.values);
    for (const row of rows) merged[positions[row] % ROWS_PER_CHUNK] = cells.values[row];
    return merged;
  }
  const merged = new Array<string | null>(ROWS_PER_CHUNK).fill(null);
  if (stored && "codes" in stored) {
    for (let i = 0; i < stored.codes.length; i++) merged[i] = stored.words[stored.codes[i]] ?? null;
  }
  for (const row of rows) merged[positions[row] % ROWS_PER_CHUNK] = cells.levels[cells.codes[row]] ?? null;
  return merged;
}

async function readChunks(
  orm: Orm,
  study: StudyAt,
  variable: VariableName,
  chunks: number[],
): Promise<Map<number, Uint8Array>> {
  const rows = await orm
    .select({ chunk: columnChunks.chunk, data: bytesOf(columnChunks.data) })
    .from(columnChunks)
    .where(and(heldAt(columnChunks, study), chunksOf(variable, chunks)));
  return new Map(rows.map(({ chunk, data }) => [chunk, data]));
}

function chunksOf({ owner, name }: VariableName, chunks: number[]): SQL | undefined {
  return and(eq(columnChunks.owner, owner), eq(columnChunks.variable, name), isAmong(columnChunks.chunk, chunks));
}
