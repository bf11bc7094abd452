import { and, eq, gte, lt, lte, type SQL, sql } from "drizzle-orm";
import type { Orm } from "./database.js";
import type { Draft, StudyState } from "./revisions.js";
import { inBatches, insertRows, isAmong, type StudyAt } from "./statements.js";
import { patients } from "./tables.js";

const KEYS_PER_READ = 50_000;

export interface PatientRow {
  position: number;
  key: string;
}

/** Every patient's identifier, by position. */
export async function readPatientKeys(orm: Orm, study: StudyState): Promise<string[]> {
  const pages: string[][] = [];
  for (let first = 0; first < study.patientCount; first += KEYS_PER_READ) {
    const [{ keys }] = await orm
      .select({ keys: sql<string[]>`json_agg(${patients.key} order by ${patients.position})` })
      .from(patients)
      .where(and(presentAt(study), gte(patients.position, first), lt(patients.position, first + KEYS_PER_READ)));
    pages.push(keys);
  }
  return pages.flat();
}

/** The patients that exist among those asked for, in the order of import. */
export function readPatients(
  orm: Orm,
  study: StudyAt,
  which: { positions: Iterable<number> } | { keys: Iterable<string> },
): Promise<PatientRow[]> {
  const asked = "keys" in which ? isAmong(patients.key, which.keys) : isAmong(patients.position, which.positions);
  return orm
    .select({ position: patients.position, key: patients.key })
    .from(patients)
    .where(and(presentAt(study), asked))
    .orderBy(patients.position);
}

/** The position of each of these distinct identifiers. Those that the study lacks are added, in this order. */
export async function placePatients(draft: Draft, keys: string[]): Promise<Int32Array> {
  const { orm, studyId, revision } = draft;
  const hadPatients = draft.patientCount > 0;
  const positions = new Int32Array(keys.length);
  let row = 0;
  for (const batch of inBatches(keys)) {
    const known = hadPatients ? await readPatients(orm, draft, { keys: batch }) : [];
    const positionOf = new Map(known.map(({ key, position }) => [key, position]));
    const added: (typeof patients.$inferInsert)[] = [];
    for (const key of batch) {
      const position = positionOf.get(key) ?? draft.patientCount++;
      if (!positionOf.has(key)) added.push({ studyId, position, key, since: revision });
      positions[row++] = position;
    }
    await insertRows(orm, patients, added);
  }
  return positions;
}

function presentAt({ studyId, revision }: StudyAt): SQL | undefined {
  return and(eq(patients.studyId, studyId), lte(patients.since, revision));
}
