import { and, eq } from "drizzle-orm";
import type { Orm } from "./database.js";
import type { Draft } from "./revisions.js";
import { heldAt, insertRows, isAmong, type StudyAt, supersede } from "./statements.js";
import { subgroups, variables } from "./tables.js";

export type VariableRow = Omit<typeof variables.$inferSelect, "studyId" | "since" | "until">;
export type VariableType = VariableRow["type"];

export interface SubgroupRow {
  name: string;
  condition: string;
}

/** The variables that describe patients, in the order of their making. */
export function readVariables(orm: Orm, study: StudyAt): Promise<VariableRow[]> {
  return orm
    .select()
    .from(variables)
    .where(and(heldAt(variables, study), eq(variables.owner, "patient")))
    .orderBy(variables.position);
}

/** Adds variables, or supersedes those of the same name. */
export async function writeVariables(draft: Draft, rows: VariableRow[]): Promise<void> {
  const { orm, studyId, revision } = draft;
  for (const owner of new Set(rows.map((row) => row.owner))) {
    const names = rows.filter((row) => row.owner === owner).map((row) => row.name);
    await supersede(orm, variables, draft, and(eq(variables.owner, owner), isAmong(variables.name, names)));
  }
  await insertRows(
    orm,
    variables,
    rows.map((row) => ({ ...row, studyId, since: revision, until: null })),
  );
}

/** The record of a patient variable that is not yet described. */
export function newVariable(name: string, type: VariableType, position: number, revision: number): VariableRow {
  const undescribed = { label: null, unit: null, levels: null, levelsDeclared: false, expression: null };
  return { owner: "patient", name, type, position, valuesRevision: revision, ...undescribed };
}

export function readSubgroups(orm: Orm, study: StudyAt): Promise<SubgroupRow[]> {
  return orm
    .select({ name: subgroups.name, condition: subgroups.condition })
    .from(subgroups)
    .where(heldAt(subgroups, study))
    .orderBy(subgroups.since);
}

export async function writeSubgroup(draft: Draft, subgroup: SubgroupRow): Promise<void> {
  await supersede(draft.orm, subgroups, draft, eq(subgroups.name, subgroup.name));
  await draft.orm.insert(subgroups).values({ ...subgroup, studyId: draft.studyId, since: draft.revision });
}
