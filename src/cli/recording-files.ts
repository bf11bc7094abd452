import { readdir, readFile, stat } from "node:fs/promises";
import { dirname, extname, join, posix, resolve, sep } from "node:path";
import type { Progress } from "../ingest/import-recordings.js";
import { readManifest } from "../ingest/manifest.js";
import { filesOfRecording } from "../ingest/recording-plan.js";
import type { FormFile } from "./form.js";

const RR_EXTENSIONS = [".txt", ".csv", ".tsv", ".hrm", ".rr", ".rri", ".ibi", ".asc"];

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
  const expand = (files: string[]): string[] => [
    ...new Set(files.flatMap((file) => filesOfRecording(posix.normalize(file), annotator))),
  ];
  if (manifestPath !== undefined) {
    // The manifest alone says what is imported, but a path that is not there is still a slip.
    await Promise.all(paths.map((path) => stat(path)));
    const content = await readFile(manifestPath);
    const manifest = { field: "manifest", name: manifestPath, content } as const;
    return { names: expand(filesListed(manifestPath, content)), folder: dirname(manifestPath), manifest, notices: [] };
  }
  if (paths.length === 0) throw new Error("Name the files or folders to import, or a --manifest.");

  const extensions = annotator === undefined ? RR_EXTENSIONS : [".hea"];
  const chosen: string[][] = [];
  const passedOver = new Set<string>();
  for (const path of paths) {
    // A WFDB record may be named without an extension, so the path itself need not exist.
    const info = await stat(path).catch((error) => (annotator === undefined ? Promise.reject(error) : undefined));
    if (!info?.isDirectory()) {
      chosen.push([path]);
      continue;
    }
    const all = await filesBelow(path);
    const isRecording = (file: string): boolean => extensions.includes(extname(file).toLowerCase());
    if (!all.some(isRecording)) {
      const hint = annotator === undefined ? " For WFDB records, use --annotator." : "";
      throw new Error(`The folder ${path} has no file ending in ${extensions.join(", ")}.${hint}`);
    }
    chosen.push(all.filter(isRecording));
    if (annotator === undefined) for (const file of all) if (!isRecording(file)) passedOver.add(extname(file) || file);
  }
  const notices = passedOver.size > 0 ? [`These were not taken for recordings: ${[...passedOver].join(", ")}.`] : [];
  return { names: expand(chosen.flat().map((file) => file.replaceAll(sep, "/"))), folder: ".", notices };
}

/** A file that does not exist is left for the server to name, along with all other faults. */
export async function* readRecordingFiles(found: RecordingFiles, progress: Progress): AsyncGenerator<FormFile> {
  const { names, folder, manifest } = found;
  if (manifest) yield manifest;
  for (const [i, name] of names.entries()) {
    const content = await readFile(resolve(folder, name)).catch((error) => {
      if (!["ENOENT", "EISDIR"].includes(error.code)) throw error;
    });
    if (content) yield { field: "file", name, content };
    progress(i + 1, names.length);
  }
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
