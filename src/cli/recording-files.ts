import { createReadStream, statSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { dirname, extname, join, posix, resolve, sep } from "node:path";
import { type ByteSource, bytesOnDisk } from "../formats/byte-source.js";
import type { Progress } from "../ingest/import-recordings.js";
import { readManifest } from "../ingest/manifest.js";
import {
  beside,
  companionFiles,
  hasRecordingExtension,
  isHeader,
  isText,
  leadingFile,
  RECORDING_EXTENSIONS,
} from "../ingest/record-files.js";
import type { FormFile } from "./form.js";

/** A smaller file is quicker read at once. */
const BYTES_PER_READ = 2 ** 20;

export interface RecordingFiles {
  /** What the server is to call each file, relative to `folder`. */
  names: string[];
  folder: string;
  manifest?: FormFile;
  notices: string[];
}

/** A manifest's files, or else those at the paths. */
export async function findRecordingFiles(
  paths: string[],
  manifestPath: string | undefined,
  annotator: string | undefined,
): Promise<RecordingFiles> {
  if (manifestPath !== undefined) {
    // The manifest alone says what is imported, but a path that is not there is still a slip.
    await Promise.all(paths.map((path) => stat(path)));
    const content = await readFile(manifestPath);
    const manifest = { field: "manifest", name: manifestPath, content } as const;
    const folder = dirname(manifestPath);
    return {
      names: withCompanions(filesListed(manifestPath, content), folder, annotator),
      folder,
      manifest,
      notices: [],
    };
  }
  if (paths.length === 0) throw new Error("Name the files or folders to import, or a --manifest.");

  const isRecording = annotator === undefined ? hasRecordingExtension : isHeader;
  const chosen: string[][] = [];
  const others: string[][] = [];
  for (const path of paths.map(withSlashes)) {
    // A WFDB record may be named without an extension, so the path itself need not exist.
    const isRecord = annotator !== undefined || openFile(`${path}.hea`) !== undefined;
    const info = await stat(path).catch((error) => (isRecord ? undefined : Promise.reject(error)));
    const all = info?.isDirectory() ? (await filesBelow(path)).map(withSlashes) : undefined;
    if (all && !all.some(isRecording)) {
      const extensions = annotator === undefined ? RECORDING_EXTENSIONS.join(", ") : ".hea";
      throw new Error(`The folder ${path} has no file ending in ${extensions}.`);
    }
    // Beside WFDB records, a text file is a licence, a list or a table, unless it is named by itself.
    const holdsRecords = all?.some(isHeader);
    chosen.push(all?.filter((file) => isRecording(file) && (!holdsRecords || !isText(file))) ?? [path]);
    others.push(annotator === undefined ? (all ?? []) : []);
  }
  const names = withCompanions(chosen.flat(), ".", annotator);
  const sent = new Set(names);
  const passedOver = new Set(others.flat().flatMap((file) => (sent.has(file) ? [] : extname(file) || file)));
  const notices = passedOver.size > 0 ? [`These were not taken for recordings: ${[...passedOver].join(", ")}.`] : [];
  return { names, folder: ".", notices };
}

/** A file that does not exist is left for the server to name, along with all other faults. */
export async function* readRecordingFiles(found: RecordingFiles, progress: Progress): AsyncGenerator<FormFile> {
  const { names, folder, manifest } = found;
  if (manifest) yield manifest;
  for (const [i, name] of names.entries()) {
    const path = resolve(folder, name);
    const file = openFile(path);
    if (file && file.size > BYTES_PER_READ) yield { field: "file", name, content: createReadStream(path) };
    else if (file) yield { field: "file", name, content: file.read(0, file.size) };
    progress(i + 1, names.length);
  }
}

/** Each recording's own files, once. Nothing outside a header's folder is ever among its companions. */
function withCompanions(files: string[], folder: string, annotator?: string): string[] {
  const open = (name: string): ByteSource | undefined => openFile(resolve(folder, name));
  const names = files.flatMap((file) => {
    const leading = leadingFile(file, (name) => open(name) !== undefined, annotator);
    const companions = companionFiles(leading, (name) => open(beside(leading, name)), annotator);
    return [leading, ...companions.map((name) => beside(leading, name))];
  });
  return [...new Map(names.map((name) => [posix.normalize(name), name])).values()];
}

function openFile(path: string): ByteSource | undefined {
  const info = statSync(path, { throwIfNoEntry: false });
  return info?.isFile() ? bytesOnDisk(path, 0, info.size) : undefined;
}

function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

function filesListed(path: string, content: Uint8Array): string[] {
  try {
    return readManifest(content).entries.map(({ file }) => file);
  } catch (error) {
    throw new Error(`The manifest ${path} cannot be used.\n${(error as Error).message}`);
  }
}

/** By name, with numbers in their natural order, and without hidden files. */
async function filesBelow(folder: string): Promise<string[]> {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const files: string[][] = [];
  for (const name of (await readdir(folder)).filter((name) => !name.startsWith(".")).sort(compare)) {
    const path = join(folder, name);
    files.push((await stat(path)).isDirectory() ? await filesBelow(path) : [path]);
  }
  return files.flat();
}
