import type { Column } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { type RecordingRow, readRecordings } from "../../db/recordings.js";
import { didYouMean } from "../../language/nearest.js";
import { cacheKey } from "../engine/cache-key.js";
import type { Engine } from "../engine/engine.js";
import { canonicalArguments, type IndexCall } from "../indices/request.js";
import type { IndexRequest } from "../indices/store.js";
import type { Study } from "../study.js";
import type { RowSource } from "./row-source.js";
import { missingValues } from "./shared-columns.js";

/** All of a study's recordings, in the order of import, without their samples. */
export function studyRecordings(engine: Engine, study: Study, signal: AbortSignal): Promise<RecordingRow[]> {
  const key = `recordings ${study.studyId} ${study.recordingsRevision}`;
  return engine.cache.get(key, signal, () => readRecordings(engine.orm, study));
}

/** Each patient's first recording that is of the index's kind and, if the call names a label, has that label. */
export function firstRecordings(recordings: RecordingRow[], { index, label }: IndexCall): Map<number, RecordingRow> {
  const first = new Map<number, RecordingRow>();
  for (const recording of recordings) {
    const fits = index.family.kinds.includes(recording.kind) && (label === undefined || recording.label === label);
    if (fits && !first.has(recording.patient)) first.set(recording.patient, recording);
  }
  if (first.size > 0 || label === undefined) return first;
  const nearest = didYouMean(label, [...new Set(recordings.map((recording) => recording.label))]);
  throw new Refusal("UNKNOWN_LEVEL", `No recording that gives ${index.name}() has the label '${label}'.${nearest}`);
}

/**
 * An index for each row. The cached column starts empty, and each request fills the rows that it wants: a row
 * once filled never changes, and nobody looks at one that they did not ask for.
 */
export async function indexColumn(
  engine: Engine,
  source: Pick<RowSource, "study" | "noun" | "size">,
  call: IndexCall,
  rows: { wanted: Int32Array; chooseRecordings(): Promise<(row: number) => RecordingRow | undefined> },
  signal: AbortSignal,
): Promise<Column> {
  const { study, noun, size } = source;
  const { index, args, label } = call;
  const key = cacheKey(
    study.studyId,
    study.recordingsRevision,
    noun,
    size,
    index.name,
    canonicalArguments(args),
    label,
  );
  const { values, filled } = await engine.cache.get(key, signal, async () => {
    await rows.chooseRecordings();
    return { values: missingValues(size), filled: new Uint8Array(size) };
  });
  const unfilled = rows.wanted.filter((row) => !filled[row]);
  if (unfilled.length > 0) {
    const recordingOf = await rows.chooseRecordings();
    const requests: (IndexRequest & { row: number })[] = [];
    for (const row of unfilled) {
      const recording = recordingOf(row);
      if (recording) requests.push({ index, args, recording, row });
    }
    const results = await engine.indices.measure(requests, signal);
    for (const [i, { row }] of requests.entries()) values[row] = results[i].value ?? Number.NaN;
    for (const row of unfilled) filled[row] = 1;
  }
  return { type: "number", values };
}
