import { allRows } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import { readPatients } from "../db/patients.js";
import type { Expression } from "../language/syntax.js";
import type { Cohort } from "./cohort.js";
import type { Scope } from "./engine/engine.js";
import { type JsonValue, jsonValueAt } from "./json-values.js";
import { PatientRows } from "./rows/patient-rows.js";
import { evaluateOn } from "./rows/row-source.js";
import type { Study } from "./study.js";

const LARGEST_PAGE = 10_000;

export interface Patient {
  study: Study;
  position: number;
  key: string;
}

export interface PatientPage {
  totalCount: number;
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
  nodes(): Promise<Patient[]>;
}

/** The cohort's patients, each once, in the order of import. A cursor stays good while more are imported. */
export function pageOfPatients(cohort: Cohort, first: number, after?: string | null): PatientPage {
  const { study, patientOf, noun } = cohort.source;
  if (!patientOf) throw new Refusal("BAD_ARGUMENT", `The rows of this cohort are ${noun}, so it lists no patients.`);
  if (first < 0 || first > LARGEST_PAGE) {
    throw new Refusal("BAD_ARGUMENT", `\`first\` must be from 0 to ${LARGEST_PAGE}. Use \`after\` for the next page.`);
  }
  const all = noun === "patients" ? cohort.rows : Int32Array.from(new Set(cohort.rows.map(patientOf))).sort();
  const last = after ? readCursor(after) : -1;
  const start = all.findLastIndex((position) => position <= last) + 1;
  const positions = all.subarray(start, start + first);
  const end = positions.at(-1);
  return {
    totalCount: all.length,
    pageInfo: { hasNextPage: start + first < all.length, endCursor: end === undefined ? null : btoa(`patient:${end}`) },
    nodes: async () =>
      (await readPatients(cohort.scope.engine.orm, study, { positions })).map((row) => ({ ...row, study })),
  };
}

function readCursor(cursor: string): number {
  const position = /^patient:(\d+)$/.exec(Buffer.from(cursor, "base64").toString())?.[1];
  if (position === undefined) throw new Refusal("BAD_ARGUMENT", "`after` must be the `endCursor` of an earlier page.");
  return Number(position);
}

/** An expression for some patients. Its summaries, such as mean(age), go over the whole study. */
export async function patientValues(
  { engine, signal }: Scope,
  study: Study,
  expression: Expression,
  positions: readonly number[],
): Promise<JsonValue[]> {
  const choice = { rows: allRows(study.patientCount), wanted: Int32Array.from(new Set(positions)).sort() };
  const column = await evaluateOn(new PatientRows(engine, study), expression, choice, signal);
  return positions.map((position) => jsonValueAt(column, position));
}
