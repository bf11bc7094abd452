import { type Column, MISSING_CODE } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { type RecordingRow, readRecordings } from "../../db/recordings.js";
import { didYouMean } from "../../language/nearest.js";
import { cacheKey } from "../engine/cache-key.js";
import type { Engine } from "../engine/engine.js";
import type { IndexHeading, StoredIndex } from "../indices/definition.js";
import { canonicalArguments } from "../indices/keys.js";
import type { IndexCall } from "../indices/request.js";
import type { IndexRequest } from "../indices/store.js";
import type { Study } from "../study.js";
import { finishedValues } from "./finished-values.js";
import { noteReason } from "./missing-reasons.js";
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

/** The rows that are wanted, and how to find the recording of each. */
export interface IndexRows {
  wanted: Int32Array;
  chooseRecordings(): Promise<(row: number) => RecordingRow | undefined>;
}

/** An index for each row. */
export async function indexColumn(
  engine: Engine,
  source: RowSource,
  call: IndexCall,
  rows: IndexRows,
  signal: AbortSignal,
): Promise<Column> {
  const { index } = call;
  const stored = (part: StoredIndex, args: IndexCall["args"]): Promise<Float64Array> =>
    storedValues(engine, source, { ...call, index: part, args }, rows, signal);
  const values =
    "finish" in index ? finishedValues(source, { ...call, index }, rows, stored, signal) : stored(index, call.args);
  return typedColumn(index, await values);
}

function typedColumn({ logical, levels }: IndexHeading, values: Float64Array): Column {
  if (!levels) return { type: logical ? "logical" : "number", values };
  return { type: "category", levels, codes: Int32Array.from(values, (value) => (value ? value - 1 : MISSING_CODE)) };
}

/**
 * The cached column starts empty, and each request fills the rows that it wants: a row
 * once filled never changes, and nobody looks at one that they did not ask for.
 */
async function storedValues(
  engine: Engine,
  source: RowSource,
  call: IndexCall & { index: StoredIndex },
  rows: IndexRows,
  signal: AbortSignal,
): Promise<Float64Array> {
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
    for (const [i, { row }] of requests.entries()) {
      values[row] = results[i].value ?? Number.NaN;
      noteReason(values, results[i].missingBecause);
    }
    for (const row of unfilled) filled[row] = 1;
  }
  return values;
}
