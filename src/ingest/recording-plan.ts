import { posix } from "node:path";
import { isStorable } from "../db/statements.js";
import { quoted } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import type { ManifestEntry } from "./manifest.js";
import { LONGEST_KEY } from "./text-cells.js";

export interface UploadedFile {
  /** With forward slashes. */
  name: string;
  bytes: Uint8Array;
}

/** A recording to make, and the files that it comes from. */
export interface PlannedRecording extends ManifestEntry {
  label: string;
  bytes: Uint8Array;
  annotations?: Uint8Array;
}

/** The files that a path stands for. With an annotator it is a WFDB record, named by any of its files or by none. */
export function filesOfRecording(path: string, annotator?: string): string[] {
  if (annotator === undefined) return [path];
  const extension = posix.extname(path);
  const record = [".hea", ".dat", `.${annotator}`].includes(extension) ? path.slice(0, -extension.length) : path;
  return [`${record}.hea`, `${record}.${annotator}`];
}

/** A patient has one recording under each visit and label. */
export function recordingIdentity(patient: string | number, visit: string | null | undefined, label: string): string {
  return JSON.stringify([patient, visit ?? null, label]);
}

/** Pairs the manifest's entries, or else each file's name, with the files that were sent. */
export function planRecordings(
  files: UploadedFile[],
  manifest: ManifestEntry[] | undefined,
  annotator?: string,
  defaultLabel?: string,
): { planned: PlannedRecording[]; problems: FileProblem[] } {
  const entries = manifest ?? entriesByName(files, annotator);
  const find = fileFinder(
    files,
    entries.flatMap(({ file }) => filesOfRecording(file, annotator)),
  );
  const planned: PlannedRecording[] = [];
  const problems: FileProblem[] = [];
  const fileOf = new Map<string, string>();
  for (const entry of entries) {
    const { file, patient, visit } = entry;
    const names = filesOfRecording(file, annotator);
    const label = entry.label ?? defaultLabel ?? posix.parse(names[0]).name;
    const identity = recordingIdentity(patient, visit, label);
    const unfit = [patient, visit ?? "", label].find((text) => text.length > LONGEST_KEY || !isStorable(text));
    const absent = names.find((name) => !find(name));
    const twin = fileOf.get(identity);
    fileOf.set(identity, twin ?? file);

    if (absent !== undefined) problems.push({ file: absent, cause: "There is no such file." });
    else if (unfit !== undefined) problems.push({ file, cause: `${quoted(unfit)} cannot be a name.` });
    else if (twin !== undefined) {
      problems.push({
        file,
        cause: `It has the same patient, visit and label as ${twin}. Tell them apart in a manifest.`,
      });
    } else {
      const [bytes, annotations] = names.flatMap((name) => find(name) ?? []);
      planned.push({ ...entry, file: names[0], label, bytes, annotations });
    }
  }
  return { planned, problems };
}

function entriesByName(files: UploadedFile[], annotator?: string): ManifestEntry[] {
  const names = files.map(({ name }) => filesOfRecording(name, annotator)[0]);
  return (annotator === undefined ? names : [...new Set(names)]).map((file) => ({
    file,
    patient: posix.parse(file).name,
  }));
}

/** Browsers and curl send a file's name without its folder, which serves if no other wanted file has that name. */
function fileFinder(files: UploadedFile[], wanted: string[]): (name: string) => Uint8Array | undefined {
  const sent = new Map(files.map(({ name, bytes }) => [posix.normalize(name), bytes]));
  const sharers = new Map<string, number>();
  for (const name of new Set(wanted.map(posix.normalize))) {
    sharers.set(posix.basename(name), (sharers.get(posix.basename(name)) ?? 0) + 1);
  }
  return (name) =>
    sent.get(posix.normalize(name)) ??
    (sharers.get(posix.basename(name)) === 1 ? sent.get(posix.basename(name)) : undefined);
}
