import { placePatients } from "../db/patients.js";
import { storeContents } from "../db/recording-contents.js";
import { type RecordingRow, readRecordings, writeRecordings } from "../db/recordings.js";
import type { Draft } from "../db/revisions.js";
import { fileRefusal, quoted } from "../formats/file-refusal.js";
import { beatLimitsFault } from "./beat-limits.js";
import { newcomersNotice } from "./identification.js";
import type { RecordingContent } from "./recording-file.js";
import { type PlannedRecording, recordingIdentity } from "./recording-plan.js";

export type ReadRecording = Omit<PlannedRecording, "bytes" | "annotations"> & { content: RecordingContent };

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
): Promise<RecordingCounts & { patientsAdded: number; notices: string[] }> {
  const patientsBefore = draft.patientCount;
  const keys = [...new Set(recordings.map(({ patient }) => patient))];
  const positions = await placePatients(draft, keys);
  const positionOf = new Map(keys.map((key, i) => [key, positions[i]]));
  const stored = await readRecordings(draft.orm, draft);
  const storedAs = new Map(stored.map((row) => [recordingIdentity(row.patient, row.visit, row.label), row]));

  const rows: RecordingRow[] = [];
  const contents = new Map<string, Uint8Array>();
  const notices: string[] = [];
  const firstFree = (stored.at(-1)?.position ?? -1) + 1;
  let added = 0;
  for (const recording of recordings) {
    const { file, visit = null, label, content } = recording;
    const patient = positionOf.get(recording.patient) as number;
    const before = storedAs.get(recordingIdentity(patient, visit, label));
    // Limits were chosen by looking at the intervals, so they do not carry over to other intervals.
    const same = before?.contentHash === content.hash ? before : undefined;
    const { minRr = same?.minRr ?? null, maxRr = same?.maxRr ?? null } = recording;
    const fault = beatLimitsFault({ minRr, maxRr });
    if (fault) throw fileRefusal([{ file, cause: fault }]);
    if (same?.minRr === minRr && same.maxRr === maxRr) continue;
    if (before && !same)
      notices.push(`${file} replaces the patient's earlier recording ${quoted(label)}; --label keeps both.`);
    const { kind, hash: contentHash, bytes, durationSeconds } = content;
    const position = before?.position ?? firstFree + added++;
    rows.push({
      position,
      patient,
      visit,
      label,
      kind,
      contentHash,
      byteLength: bytes.length,
      durationSeconds,
      minRr,
      maxRr,
    });
    contents.set(contentHash, bytes);
  }
  await storeContents(draft.orm, contents);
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
