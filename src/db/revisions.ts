import { and, desc, eq, lte, max } from "drizzle-orm";
import type { Database, Orm } from "./database.js";
import { isAmong, type StudyAt } from "./statements.js";
import { revisions, studies } from "./tables.js";

export interface StudyState extends StudyAt {
  key: string;
  name: string;
  identifiedBy: (typeof studies.$inferSelect)["identifiedBy"];
  patientCount: number;
  recordingsRevision: number;
}

/** A revision being written. Reads at it see what has been written so far. Writers keep its counts up to date. */
export interface Draft extends StudyState {
  orm: Orm;
  /** The study's revision before this one; 0 if it is new. */
  previousRevision: number;
}

export interface Change {
  /** What was done, in a line; null if nothing was written. */
  summary: string | null;
}

/**
 * Runs `change` as one transaction, which makes one revision of the study, and the study, as `name`, if it is new.
 * A change that wrote nothing makes no revision. Gives its result, with the revision that the study is now at.
 */
export async function commitRevision<T extends Change>(
  database: Database,
  { study, author, name = study }: { study: string; author: string; name?: string },
  change: (draft: Draft) => Promise<T>,
): Promise<T & { revision: number }> {
  const { draft, result } = await database.write(
    async (orm) => {
      const draft = await beginDraft(orm, study, name);
      return { draft, result: await change(draft) };
    },
    async (orm, { draft: { revision, studyId, patientCount, recordingsRevision }, result: { summary } }) => {
      if (summary === null) return;
      await orm
        .insert(revisions)
        .values({ id: revision, studyId, author, createdAt: new Date(), summary, patientCount, recordingsRevision });
    },
  );
  return { ...result, revision: result.summary === null ? draft.previousRevision : draft.revision };
}

async function beginDraft(orm: Orm, key: string, name: string): Promise<Draft> {
  const revision = (await readLatestRevision(orm)) + 1;
  const [current] = await readStudies(orm, { keys: [key] });
  if (current) return { ...current, orm, revision, previousRevision: current.revision };
  const [{ studyId }] = await orm
    .insert(studies)
    .values({ key, name })
    .onConflictDoUpdate({ target: studies.key, set: { name } })
    .returning({ studyId: studies.id });
  const empty = { identifiedBy: null, previousRevision: 0, patientCount: 0, recordingsRevision: 0 };
  return { orm, studyId, key, name, revision, ...empty };
}

export async function recordIdentification(draft: Draft, identifiedBy: StudyState["identifiedBy"]): Promise<void> {
  await draft.orm.update(studies).set({ identifiedBy }).where(eq(studies.id, draft.studyId));
}

export async function readLatestRevision(orm: Orm): Promise<number> {
  const [{ latest }] = await orm.select({ latest: max(revisions.id) }).from(revisions);
  return latest ?? 0;
}

/** Studies in the order of their making, each at its last revision. One with no committed revision does not exist. */
export function readStudies(orm: Orm, { keys, asOf }: { keys?: string[]; asOf?: number } = {}): Promise<StudyState[]> {
  const last = orm
    .select()
    .from(revisions)
    .where(and(eq(revisions.studyId, studies.id), asOf === undefined ? undefined : lte(revisions.id, asOf)))
    .orderBy(desc(revisions.id))
    .limit(1)
    .as("last");
  return orm
    .select({
      studyId: studies.id,
      key: studies.key,
      name: studies.name,
      identifiedBy: studies.identifiedBy,
      revision: last.id,
      patientCount: last.patientCount,
      recordingsRevision: last.recordingsRevision,
    })
    .from(studies)
    .crossJoinLateral(last)
    .where(keys && isAmong(studies.key, keys))
    .orderBy(studies.id);
}
