import { readFilledVariables, rowsByChunk, writeCells } from "../db/columns.js";
import type { Orm } from "../db/database.js";
import { newVariable, readVariables, type VariableRow, writeVariables } from "../db/definitions.js";
import { placePatients } from "../db/patients.js";
import { commitRevision, type Draft, readStudies, type StudyState } from "../db/revisions.js";
import { fileRefusal } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import type { KnownColumn, TableColumn, TableOptions } from "../formats/table/table.js";
import { checkIdentification, newcomersNotice } from "./identification.js";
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
    await checkIdentification(draft, id, table.keys);
    const written = await writeTable(draft, table, retyped, request.signal);
    const changed = written.patientsAdded > 0 || written.variables.some((variable) => variable.changed);
    return { ...written, changed, summary: changed ? `Imported a table of ${table.keys.length} patients` : null };
  });
  const naming = id === undefined ? "Without --id, patients are numbered by row" : `The identifiers are from ${id}`;
  const notices = [`${naming}. Expressions call them \`patient\`.`, ...table.notices, ...report.notices];
  return { study: request.study, ...report, rows: table.keys.length, notices };
}

/** A variable that has never held a value has no type to keep to. */
async function knownColumns(orm: Orm, study: StudyState): Promise<KnownColumn[]> {
  const filled = await readFilledVariables(orm, study);
  return (await readVariables(orm, study))
    .filter(({ name }) => filled.has(name))
    .map(({ name, type, levels }) => ({ name, type, levels: levels ?? undefined }));
}

async function writeTable(
  draft: Draft,
  table: PatientTable,
  retyped: Set<string>,
  signal: AbortSignal,
): Promise<Pick<PatientImportReport, "patientsAdded" | "variables" | "notices">> {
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
  const notices = newcomersNotice(table.keys, positions, patientsBefore);
  let nextPosition = existing.size;
  for (const { name, column } of table.columns) {
    signal.throwIfAborted();
    const { type } = column;
    const before = existing.get(name);
    const variable = before ?? newVariable(name, type, nextPosition++, draft.revision);
    const changed = (await writeCells(draft, variable, placement, column)) || before?.type !== type;
    const levels = column.type === "category" ? [...new Set([...(variable.levels ?? []), ...column.levels])] : null;
    if (changed) written.push({ ...variable, type, levels, valuesRevision: draft.revision });
    if (before && before.type !== type && filled.has(name)) {
      notices.push(`${name} was a ${before.type} and is now a ${type}. Check the definitions that use it.`);
    }
    variables.push({ name, type, changed });
  }
  await writeVariables(draft, written);
  return { patientsAdded: draft.patientCount - patientsBefore, variables, notices };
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
