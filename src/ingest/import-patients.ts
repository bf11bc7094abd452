import { readFilledVariables, rowsByChunk, writeCells } from "../db/columns.js";
import type { Orm } from "../db/database.js";
import { newVariable, readVariables, type VariableRow, writeVariables } from "../db/definitions.js";
import { placePatients, readPatientKeys } from "../db/patients.js";
import { commitRevision, type Draft, readStudies, type StudyState } from "../db/revisions.js";
import { faultyFile, fileRefusal } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import type { KnownColumn, TableColumn, TableOptions } from "../formats/table/table.js";
import { checkStudyKey, type Importer, type ImportReport, type ImportRequest } from "./importer.js";
import type { PatientTable } from "./patient-table.js";

export interface PatientImportOptions extends Omit<TableOptions, "known" | "verbatim"> {
  /** The column of identifiers. */
  id?: string;
}

export interface PatientImportReport extends ImportReport {
  rows: number;
  variables: { name: string; type: VariableRow["type"]; changed: boolean }[];
}

/** Sets the file's columns for the file's patients, and keeps all else. */
export async function importPatients(
  importer: Importer,
  request: ImportRequest,
  bytes: Uint8Array,
  { id, ...options }: PatientImportOptions,
): Promise<PatientImportReport> {
  const { database } = importer;
  checkStudyKey(request.study);
  const retyped = new Set(options.types?.map(({ name }) => name));
  const [study] = await readStudies(database.orm, { keys: [request.study] });
  const known = study ? (await knownColumns(database.orm, study)).filter(({ name }) => !retyped.has(name)) : [];
  const table = await importer.read("readPatientTable", { bytes, id, options: { ...options, known } }, request.signal);

  const { summary, ...report } = await commitRevision(database, request, async (draft) => {
    if (id === undefined) await checkNumberedByRow(draft);
    const written = await writeTable(draft, table, retyped, request.signal);
    const changed = written.patientsAdded > 0 || written.variables.some((variable) => variable.changed);
    return { ...written, changed, summary: changed ? `Imported a table of ${table.keys.length} patients` : null };
  });
  const naming = id === undefined ? "Patients are numbered by row; use --id to name them." : undefined;
  const notices = naming ? [naming, ...table.notices] : table.notices;
  return { study: request.study, ...report, rows: table.keys.length, notices };
}

/** A variable that has never held a value has no type to keep to. */
async function knownColumns(orm: Orm, study: StudyState): Promise<KnownColumn[]> {
  const filled = await readFilledVariables(orm, study);
  return (await readVariables(orm, study))
    .filter(({ name }) => filled.has(name))
    .map(({ name, type, levels }) => ({ name, type, levels: levels ?? undefined }));
}

/** Matching by row number to patients who were named otherwise would give them each other's values. */
async function checkNumberedByRow(draft: Draft): Promise<void> {
  const before = { ...draft, revision: draft.previousRevision };
  if ((await readFilledVariables(draft.orm, before)).size === 0) return;
  const keys = await readPatientKeys(draft.orm, before);
  if (keys.every((key, position) => key === String(position + 1))) return;
  throw faultyFile("This study's patients have identifiers of their own. Name the column that holds them with --id.");
}

async function writeTable(
  draft: Draft,
  table: PatientTable,
  retyped: Set<string>,
  signal: AbortSignal,
): Promise<Pick<PatientImportReport, "patientsAdded" | "variables">> {
  const existing = new Map((await readVariables(draft.orm, draft)).map((variable) => [variable.name, variable]));
  const filled = await readFilledVariables(draft.orm, draft);
  const patientsBefore = draft.patientCount;
  const positions = await placePatients(draft, table.keys);
  const coversStudy = table.keys.length === draft.patientCount;
  const problems = table.columns.flatMap((column) => {
    const mayChangeType = !filled.has(column.name) || (retyped.has(column.name) && coversStudy);
    return conflicts(column, existing.get(column.name), mayChangeType);
  });
  if (problems.length > 0) throw fileRefusal(problems);

  const placement = { positions, rows: rowsByChunk(positions) };
  const written: VariableRow[] = [];
  const variables: PatientImportReport["variables"] = [];
  let nextPosition = existing.size;
  for (const { name, column } of table.columns) {
    signal.throwIfAborted();
    const { type } = column;
    const before = existing.get(name);
    const variable = before ?? newVariable(name, type, nextPosition++, draft.revision);
    const changed = (await writeCells(draft, variable, placement, column)) || before?.type !== type;
    const levels = column.type === "category" ? [...new Set([...(variable.levels ?? []), ...column.levels])] : null;
    if (changed) written.push({ ...variable, type, levels, valuesRevision: draft.revision });
    variables.push({ name, type, changed });
  }
  await writeVariables(draft, written);
  return { patientsAdded: draft.patientCount - patientsBefore, variables };
}

function conflicts(
  { name, column }: TableColumn,
  stored: VariableRow | undefined,
  mayChangeType: boolean,
): FileProblem[] {
  if (stored?.expression) return [{ column: name, cause: "The study has a derived variable of this name." }];
  if (!stored || stored.type === column.type || mayChangeType) return [];
  const remedy = "To change its type, use --type with a file that has all of the study's patients.";
  return [{ column: name, cause: `It is a ${column.type} here, but a ${stored.type} in the study. ${remedy}` }];
}
