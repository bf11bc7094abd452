import { readColumn } from "../db/columns.js";
import { readVariables } from "../db/definitions.js";
import { readPatientKeys } from "../db/patients.js";
import { type Draft, recordIdentification } from "../db/revisions.js";
import { faultyFile, quoted } from "../formats/file-refusal.js";

// Row numbers and identifiers of a study's own may look alike. Matching one to the other would double the patients,
// or give them each other's values, and neither could be undone.

const ROW_NUMBER = /^[1-9]\d*$/;

/** Refuses a table whose patients are told apart otherwise than the study's. `id` is its column of identifiers. */
export async function checkIdentification(draft: Draft, id: string | undefined, keys: string[]): Promise<void> {
  const numbered = draft.identifiedBy === "row";
  if (id === undefined && !numbered) {
    const known = draft.identifiedBy === null ? await readPatientKeys(draft.orm, draft) : undefined;
    if (!known?.every((key) => ROW_NUMBER.test(key) && Number(key) <= keys.length)) {
      throw faultyFile(
        "This study's patients have identifiers of their own. Name the column that holds them with --id.",
      );
    }
  }
  if (id !== undefined && numbered && !(await standsForRowNumbers(draft, id, keys))) {
    const cause = `This study's patients are numbered by row, and the column ${quoted(id)} does not hold those numbers.`;
    throw faultyFile(`${cause} To name the patients by it, import their tables into a new study, each with --id.`);
  }
  if (draft.identifiedBy === null) await recordIdentification(draft, id === undefined ? "row" : "identifier");
}

async function standsForRowNumbers(draft: Draft, id: string, keys: string[]): Promise<boolean> {
  if (!keys.every((key) => ROW_NUMBER.test(key))) return false;
  const variable = (await readVariables(draft.orm, draft)).find(({ name }) => name.toLowerCase() === id.toLowerCase());
  if (!variable) return true;
  const numbers = await readPatientKeys(draft.orm, draft);
  for await (const chunk of readColumn(draft.orm, draft, variable, draft.patientCount)) {
    if (!("values" in chunk)) return false;
    if (chunk.values.some((value, i) => !Number.isNaN(value) && `${value}` !== numbers[chunk.first + i])) return false;
  }
  return true;
}

/** An import that adds patients to a study may be a slip in their identifiers, so it says which. */
export function newcomersNotice(keys: string[], positions: Int32Array, patientsBefore: number): string[] {
  const newcomers = keys.filter((_, i) => positions[i] >= patientsBefore);
  if (patientsBefore === 0 || newcomers.length === 0) return [];
  const names = `${newcomers.slice(0, 5).map(quoted).join(", ")}${newcomers.length > 5 ? " and others" : ""}`;
  return [`The study did not have these patients, so they were added: ${names}. Case and leading zeros matter.`];
}
