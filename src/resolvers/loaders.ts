import DataLoader from "dataloader";
import type { Expression } from "../cohort/client-input.js";
import { cacheKey } from "../cohort/engine/cache-key.js";
import type { Scope } from "../cohort/engine/engine.js";
import type { IndexRequest, IndexStore } from "../cohort/indices/store.js";
import type { JsonValue } from "../cohort/json-values.js";
import { patientValues } from "../cohort/patients.js";
import { runViews, type ViewJob } from "../cohort/recordings.js";
import type { Study } from "../cohort/study.js";
import { type PatientRow, readPatients } from "../db/patients.js";
import { readLayouts } from "../db/recording-contents.js";
import { type RecordingRow, readRecordings } from "../db/recordings.js";

/** They batch a request's reads, so that a page of patients takes as many statements as one patient. */
export interface Loaders {
  patientByKey(study: Study): DataLoader<string, PatientRow | undefined>;
  patientAt(study: Study): DataLoader<number, PatientRow | undefined>;
  /** By the patient's position. */
  recordings(study: Study): DataLoader<number, RecordingRow[]>;
  /** By the patient's position. */
  value(study: Study, expression: Expression): DataLoader<number, JsonValue>;
  measurement: DataLoader<IndexRequest, Awaited<ReturnType<IndexStore["measure"]>>[number]>;
  /** By content hash. */
  layout: DataLoader<string, unknown>;
  view: DataLoader<ViewJob, Awaited<ReturnType<typeof runViews>>[number]>;
}

export function createLoaders(scope: Scope): Loaders {
  const { orm, indices } = scope.engine;
  const made = new Map<string, unknown>();
  function once<Key, Value>(name: string, load: (keys: readonly Key[]) => Promise<Value[]>): DataLoader<Key, Value> {
    if (!made.has(name)) made.set(name, new DataLoader(load));
    return made.get(name) as DataLoader<Key, Value>;
  }

  return {
    patientByKey: (study) =>
      once(`patientByKey ${study.revision}`, async (keys: readonly string[]) => {
        const rows = await readPatients(orm, study, { keys });
        return matching(keys, rows, "key").map(([row]) => row);
      }),
    patientAt: (study) =>
      once(`patientAt ${study.revision}`, async (positions: readonly number[]) => {
        const rows = await readPatients(orm, study, { positions });
        return matching(positions, rows, "position").map(([row]) => row);
      }),
    recordings: (study) =>
      once(`recordings ${study.revision}`, async (patients: readonly number[]) =>
        matching(patients, await readRecordings(orm, study, { patients }), "patient"),
      ),
    value: (study, expression) =>
      once(`value ${study.revision} ${cacheKey(expression)}`, (positions: readonly number[]) =>
        patientValues(scope, study, expression, positions),
      ),
    measurement: new DataLoader((requests) => indices.measure(requests, scope.signal), { cache: false }),
    layout: new DataLoader((hashes) => readLayouts(orm, hashes)),
    view: new DataLoader((jobs) => runViews(scope.engine, jobs), { cache: false }),
  };
}

/** For each key, the rows that have it in that field. */
function matching<Row, Field extends keyof Row>(keys: readonly Row[Field][], rows: Row[], field: Field): Row[][] {
  const byKey = new Map(keys.map((key): [Row[Field], Row[]] => [key, []]));
  for (const row of rows) byKey.get(row[field])?.push(row);
  return keys.map((key) => byKey.get(key) ?? []);
}
