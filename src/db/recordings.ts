import { and, getTableColumns } from "drizzle-orm";
import type { Orm } from "./database.js";
import type { Draft } from "./revisions.js";
import { heldAt, inBatches, insertRows, isAmong, type StudyAt, supersede } from "./statements.js";
import { recordings } from "./tables.js";

export type RecordingRow = Omit<typeof recordings.$inferSelect, "studyId" | "since" | "until">;

/** A study's recordings, or some of them, in the order of import. No samples are read. */
export function readRecordings(
  orm: Orm,
  study: StudyAt,
  { patients, positions }: { patients?: Iterable<number>; positions?: Iterable<number> } = {},
): Promise<RecordingRow[]> {
  const { studyId: _study, since: _since, until: _until, ...fields } = getTableColumns(recordings);
  return orm
    .select(fields)
    .from(recordings)
    .where(
      and(
        heldAt(recordings, study),
        patients && isAmong(recordings.patient, patients),
        positions && isAmong(recordings.position, positions),
      ),
    )
    .orderBy(recordings.position);
}

/** Adds recordings, or supersedes those at the same positions. Their contents must be stored already. */
export async function writeRecordings(draft: Draft, rows: RecordingRow[]): Promise<void> {
  const { orm, studyId, revision } = draft;
  for (const batch of inBatches(rows)) {
    const positions = batch.map(({ position }) => position);
    await supersede(orm, recordings, draft, isAmong(recordings.position, positions));
    await insertRows(
      orm,
      recordings,
      batch.map((row) => ({ ...row, studyId, since: revision })),
    );
    draft.recordingsRevision = revision;
  }
}
