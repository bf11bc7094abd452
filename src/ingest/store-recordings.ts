import { placePatients } from "../db/patients.js";
import { type NewContent, storeContents } from "../db/recording-contents.js";
import { type RecordingRow, readRecordings, writeRecordings } from "../db/recordings.js";
import type { Draft } from "../db/revisions.js";
import { fileRefusal, quoted } from "../formats/file-refusal.js";
import { beatLimitsFault } from "./beat-limits.js";
import { newcomersNotice } from "./identification.js";
import { chunksOf, type RecordingContent } from "./recording-content.js";
import { type PlannedRecording, recordingIdentity } from "./recording-plan.js";

export type ReadRecording = Omit<PlannedRecording, "leading" | "companions"> & { content: RecordingContent };

export interface RecordingCounts {
  added: number;
  /** Those whose content or beat limits were superseded. */
  updated: number;
  unchanged: number;
}

/** A recording with the patient, visit and label of a stored one supersedes it, and keeps its place. */
export async function storeRecordings(
  draft: Draft,
  recordings: ReadRecording[],
  signal: AbortSignal,
): Promise<RecordingCounts & { patientsAdded: number; notices: string[] }> {
  const patientsBefore = draft.patientCount;
  const keys = [...new Set(recordings.map(({ patient }) => patient))];
  const positions = await placePatients(draft, keys);
  const positionOf = new Map(keys.map((key, i) => [key, positions[i]]));
  const stored = await readRecordings(draft.orm, draft);
  const storedAs = new Map(stored.map((row) => [recordingIdentity(row.patient, row.visit, row.label), row]));

  const rows: RecordingRow[] = [];
  const contents = new Map<string, NewContent>();
  const notices: string[] = [];
  const firstFree = (stored.at(-1)?.position ?? -1) + 1;
  let added = 0;
  for (const recording of recordings) {
    const { file, visit = null, label, content } = recording;
    const patient = positionOf.get(recording.patient) as number;
    const before = storedAs.get(recordingIdentity(patient, visit, label));
    // Limits and corrections were made by looking at the content, so they do not carry over to another.
    const same = before?.contentHash === content.hash ? before : undefined;
    const { minRr = same?.minRr ?? null, maxRr = same?.maxRr ?? null } = recording;
    const fault = beatLimitsFault({ minRr, maxRr });
    if (fault) throw fileRefusal([{ file, cause: fault }]);
    if (same?.minRr === minRr && same.maxRr === maxRr && same.sex === content.sex) continue;
    if (before && !same)
      notices.push(`${file} replaces the patient's earlier recording ${quoted(label)}; --label keeps both.`);
    const { kind, hash: contentHash, chunkLengths, durationSeconds, samplingRate, sex, layout } = content;
    const position = before?.position ?? firstFree + added++;
    rows.push({
      position,
      patient,
      visit,
      label,
      kind,
      contentHash,
      byteLength: chunkLengths.reduce((total, length) => total + length, 0),
      chunkCount: chunkLengths.length,
      durationSeconds,
      samplingRate,
      sex,
      minRr,
      maxRr,
      beatCorrections: same?.beatCorrections ?? null,
    });
    contents.set(contentHash, { layout, chunks: chunksOf(content) });
  }
  await storeContents(draft.orm, contents, signal);
  await writeRecordings(draft, rows);

  notices.push(...newcomersNotice(keys, positions, patientsBefore));
  const unchanged = recordings.length - rows.length;
  return {
    added,
    updated: rows.length - added,
    unchanged,
    patientsAdded: draft.patientCount - patientsBefore,
    notices,
  };
}
