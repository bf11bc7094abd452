import { join } from "node:path";
import { commitRevision } from "../db/revisions.js";
import { faultyFile, fileRefusal } from "../formats/file-refusal.js";
import { type FileProblem, Refusal } from "../formats/refusal.js";
import { checkStudyKey, type Importer, type ImportReport, type ImportRequest } from "./importer.js";
import type { ReadingOptions } from "./recording-file.js";
import type { PlannedRecording } from "./recording-plan.js";
import type { UploadedFile } from "./spool.js";
import { type ReadRecording, type RecordingCounts, storeRecordings } from "./store-recordings.js";

const FILES_NAMED_IN_NOTICE = 3;

export interface RecordingImportOptions extends ReadingOptions {
  /** For recordings that no manifest labels, in place of the file's name. */
  label?: string;
  /** Imports the sound files although others fail. */
  skipFaulty?: boolean;
}

export interface RecordingUpload {
  /** The spool, where the import may write too. */
  folder: string;
  files: UploadedFile[];
  manifest?: UploadedFile;
}

export interface RecordingImportReport extends ImportReport, RecordingCounts {
  /** The files that `skipFaulty` left out. */
  skipped: FileProblem[];
}

export type Progress = (filesRead: number, files: number) => void;

/**
 * One faulty file refuses the whole import unless asked otherwise. An index reads a patient's first recording,
 * so leaving a file out, to import it later, could change which one that is.
 */
export async function importRecordings(
  importer: Importer,
  request: ImportRequest,
  upload: RecordingUpload,
  { label, skipFaulty, ...options }: RecordingImportOptions,
  progress: Progress = () => {},
): Promise<RecordingImportReport> {
  checkStudyKey(request.study);
  const manifest =
    upload.manifest &&
    (await importer.read("readManifest", upload.manifest, request.signal).catch((error) => {
      throw refusalOf(problemsIn(error, upload.manifest?.name ?? ""));
    }));
  const wanted = {
    files: upload.files,
    manifest: manifest?.entries,
    annotator: options.annotator,
    defaultLabel: label,
  };
  const plan = await importer.read("planRecordings", wanted, request.signal);
  const { recordings, problems } = await readAll(
    importer,
    plan.planned,
    upload.folder,
    options,
    request.signal,
    progress,
  );
  const skipped = [...plan.problems, ...problems];
  if (skipped.length > 0 && (!skipFaulty || recordings.length === 0)) throw refusalOf(skipped, recordings.length);
  if (recordings.length === 0) throw faultyFile("No recording was sent.");

  const { summary, notices, ...report } = await commitRevision(importer.database, request, async (draft) => {
    const stored = await storeRecordings(draft, recordings, request.signal);
    request.signal.throwIfAborted();
    const count = stored.added + stored.updated;
    return { ...stored, changed: count > 0, summary: count > 0 ? `Imported ${count} recordings` : null };
  });
  const allNotices = [...(manifest?.notices ?? []), ...groupNotices(recordings), ...notices];
  return { study: request.study, ...report, skipped, notices: allNotices };
}

async function readAll(
  importer: Importer,
  planned: PlannedRecording[],
  folder: string,
  options: ReadingOptions,
  signal: AbortSignal,
  progress: Progress,
): Promise<{ recordings: ReadRecording[]; problems: FileProblem[] }> {
  const recordings: ReadRecording[][] = [];
  const problems: FileProblem[][] = [];
  const queue = planned.entries();
  let done = 0;
  const lane = async (): Promise<void> => {
    for (const [i, { leading, companions, ...entry }] of queue) {
      try {
        const content = await importer.read(
          "readRecordingFile",
          { leading, companions, options, output: join(folder, `${i}`) },
          signal,
        );
        recordings[i] = [{ ...entry, content }];
      } catch (error) {
        problems[i] = problemsIn(error, entry.file);
      }
      progress(++done, planned.length);
    }
  };
  await Promise.all(Array.from({ length: importer.cores }, lane));
  return { recordings: recordings.flat(), problems: problems.flat() };
}

function problemsIn(error: unknown, file: string): FileProblem[] {
  if (!(error instanceof Refusal)) throw error;
  return (error.details.problems ?? [{ cause: error.message }]).map((problem) => ({ ...problem, file }));
}

/** The message names every file that failed, with its first few problems. */
function refusalOf(problems: FileProblem[], soundFiles = 0): Refusal {
  const lines = problems
    .filter(({ file }, i) => file !== problems[i - 3]?.file)
    .map((one) => fileRefusal([one]).message);
  if (soundFiles > 0) lines.push(`Nothing was imported. Use --skip-faulty to import the other ${soundFiles}.`);
  return new Refusal("BAD_FILE", lines.join("\n"), { problems });
}

function groupNotices(recordings: ReadRecording[]): string[] {
  const filesOf = new Map<string, string[]>();
  for (const { file, content } of recordings) {
    for (const notice of content.notices) if (!filesOf.get(notice)?.push(file)) filesOf.set(notice, [file]);
  }
  return Array.from(filesOf, ([notice, files]) => {
    const others = files.length - FILES_NAMED_IN_NOTICE;
    const some = `${files.slice(0, FILES_NAMED_IN_NOTICE).join(", ")}${others > 0 ? ` and ${others} more` : ""}`;
    return `${files.length > 1 && files.length === recordings.length ? "All files" : some}: ${notice}`;
  });
}
