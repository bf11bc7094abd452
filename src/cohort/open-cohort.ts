import { allRows } from "../compute/column.js";
import { Refusal } from "../compute/refusal.js";
import { didYouMean } from "../language/nearest.js";
import type { Expression } from "../language/syntax.js";
import { Cohort } from "./cohort.js";
import { type Condition, conditionsOf } from "./conditions.js";
import type { Scope } from "./engine/engine.js";
import { PatientRows } from "./rows/patient-rows.js";
import { RecordingRows } from "./rows/recording-rows.js";
import { requireStudy, type Study } from "./study.js";

export interface CohortChoice {
  rows?: "PATIENTS" | "RECORDINGS" | null;
  subgroup?: string | null;
  conditions?: Expression[];
}

export async function findCohort(
  scope: Scope,
  { studies, asOf, ...choice }: CohortChoice & { studies: string[]; asOf?: number | null },
): Promise<Cohort> {
  if (studies.length !== 1) throw new Refusal("BAD_ARGUMENT", "`studies` must name exactly one study.");
  return openCohort(scope, await requireStudy(scope.engine, studies[0], scope.signal, asOf ?? undefined), choice);
}

/** The rows that pass the subgroup and the conditions together. */
export async function openCohort(scope: Scope, study: Study, choice: CohortChoice = {}): Promise<Cohort> {
  const patients = new PatientRows(scope.engine, study);
  const source = choice.rows === "RECORDINGS" ? await RecordingRows.load(scope.engine, study, scope.signal) : patients;
  const conditions = (choice.conditions ?? []).flatMap((expression) => conditionsOf(source, expression));
  if (typeof choice.subgroup === "string") {
    const saved = conditionsOf(patients, savedCondition(study, choice.subgroup));
    const { patientOf } = source;
    conditions.unshift(...(source === patients ? saved : saved.map((one) => throughPatient(one, patients, patientOf))));
  }
  return Cohort.whole(scope, source).narrow(conditions);
}

export function savedCondition(study: Study, name: string): Expression {
  const condition = study.subgroups.get(name);
  if (condition) return condition;
  const nearest = didYouMean(name, [...study.subgroups.keys()]);
  throw new Refusal("NOT_FOUND", `The study \`${study.key}\` has no subgroup '${name}'.${nearest}`);
}

/** A subgroup is a set of patients, whatever the rows are: a row passes if its patient does. */
function throughPatient(condition: Condition, patients: PatientRows, patientOf: (row: number) => number): Condition {
  return {
    ...condition,
    key: `patient ${condition.key}`,
    async select(_base, candidates, signal) {
      const owners = Int32Array.from(new Set(candidates.map(patientOf))).sort();
      const passed = new Set(await condition.select(allRows(patients.size), owners, signal));
      return candidates.filter((row) => passed.has(patientOf(row)));
    },
  };
}
