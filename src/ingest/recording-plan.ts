import { posix } from "node:path";
import { isStorable } from "../db/statements.js";
import { quoted } from "../formats/file-refusal.js";
import type { FileProblem } from "../formats/refusal.js";
import type { ManifestEntry } from "./manifest.js";
import { beside, companionFiles, leadingFile } from "./record-files.js";
import { openUploaded, type UploadedFile } from "./spool.js";
import { LONGEST_KEY } from "./text-cells.js";

/** A recording to make, and the files that it comes from. */
export interface PlannedRecording extends ManifestEntry {
  label: string;
  leading: UploadedFile;
  /** Those that were sent, by their names beside the leading file. */
  companions: Map<string, UploadedFile>;
}

export interface PlanRequest {
  files: UploadedFile[];
  manifest?: ManifestEntry[];
  annotator?: string;
  defaultLabel?: string;
}

/** A patient has one recording under each visit and label. */
export function recordingIdentity(patient: string | number, visit: string | null | undefined, label: string): string {
  return JSON.stringify([patient, visit ?? null, label]);
}

/** Pairs the manifest's entries, or else each file's name, with the files that were sent. */
export function planRecordings({ files, manifest, annotator, defaultLabel }: PlanRequest): {
  planned: PlannedRecording[];
  problems: FileProblem[];
} {
  const sent = new Map(files.map((file) => [posix.normalize(file.name), file]));
  const isSent = (name: string): boolean => sent.has(posix.normalize(name)) || sent.has(posix.basename(name));
  const companionsOf = ({ name: leading }: UploadedFile): Map<string, UploadedFile> => {
    const find = (name: string): UploadedFile[] => [sent.get(beside(leading, name)) ?? []].flat();
    const names = companionFiles(leading, (name) => find(name).map(openUploaded).at(0), annotator);
    return new Map(names.flatMap((name) => find(name).map((file) => [name, file])));
  };
  const entries = manifest
    ? manifest.map((entry) => ({ ...entry, file: leadingFile(entry.file, isSent, annotator) }))
    : entriesByName(files, new Set(files.flatMap((file) => [...companionsOf(file).values()])), sent, annotator);

  const find = fileFinder(sent, entries);
  const planned: PlannedRecording[] = [];
  const problems: FileProblem[] = [];
  const fileOf = new Map<string, string>();
  for (const entry of entries) {
    const { file, patient, visit, label = defaultLabel ?? posix.parse(file).name } = entry;
    const identity = recordingIdentity(patient, visit, label);
    const unfit = [patient, visit ?? "", label].find((text) => text.length > LONGEST_KEY || !isStorable(text));
    const leading = find(file);
    const companions = leading ? companionsOf(leading) : new Map();
    const twin = fileOf.get(identity);
    fileOf.set(identity, twin ?? file);

    if (!leading) problems.push({ file, cause: "There is no such file." });
    else if (annotator !== undefined && companions.size === 0) {
      problems.push({ file: file.replace(/hea$/, annotator), cause: "There is no such file." });
    } else if (unfit !== undefined) problems.push({ file, cause: `${quoted(unfit)} cannot be a name.` });
    else if (twin !== undefined) {
      problems.push({
        file,
        cause: `It has the same patient, visit and label as ${twin}. Tell them apart in a manifest.`,
      });
    } else planned.push({ ...entry, label, leading, companions });
  }
  return { planned, problems };
}

/** A file that belongs to a WFDB record is no recording by itself. */
function entriesByName(
  files: UploadedFile[],
  companions: Set<UploadedFile>,
  sent: Map<string, UploadedFile>,
  annotator?: string,
): ManifestEntry[] {
  const isSent = (name: string): boolean => sent.has(posix.normalize(name));
  return files
    .filter((file) => !companions.has(file))
    .flatMap(({ name }) => {
      const file = leadingFile(name, isSent, annotator);
      return file !== name && isSent(file) ? [] : [{ file, patient: posix.parse(file).name }];
    });
}

/** Browsers and curl send a file's name without its folder, which serves if no other wanted file has that name. */
function fileFinder(
  sent: Map<string, UploadedFile>,
  wanted: ManifestEntry[],
): (name: string) => UploadedFile | undefined {
  const sharers = new Map<string, number>();
  for (const name of new Set(wanted.map(({ file }) => posix.normalize(file)))) {
    sharers.set(posix.basename(name), (sharers.get(posix.basename(name)) ?? 0) + 1);
  }
  return (name) =>
    sent.get(posix.normalize(name)) ??
    (sharers.get(posix.basename(name)) === 1 ? sent.get(posix.basename(name)) : undefined);
}
