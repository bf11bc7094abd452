import { posix } from "node:path";
import type { ByteSource } from "../formats/byte-source.js";
import { captureRefusal } from "../formats/refusal.js";
import { readWfdbHeader } from "../formats/wfdb/header.js";
import { filesNamedBy } from "../formats/wfdb/segments.js";

// Which files make up a recording. The command and the server must agree on this.

const TEXT_EXTENSIONS = [".txt", ".csv", ".tsv", ".hrm", ".rr", ".rri", ".ibi", ".asc"];
/** What a folder's recordings end in. A WFDB record is known by its header. */
export const RECORDING_EXTENSIONS = [".hea", ".edf", ".bdf", ...TEXT_EXTENSIONS];

export function isText(name: string): boolean {
  return TEXT_EXTENSIONS.includes(posix.extname(name).toLowerCase());
}

export function isHeader(name: string): boolean {
  return /\.hea$/i.test(name);
}

export function hasRecordingExtension(name: string): boolean {
  return RECORDING_EXTENSIONS.includes(posix.extname(name).toLowerCase());
}

/** The file that stands for a recording. A WFDB record may be named by any of its files, or with no extension. */
export function leadingFile(path: string, exists: (name: string) => boolean, annotator?: string): string {
  const stem = path.slice(0, path.length - posix.extname(path).length);
  if (annotator !== undefined)
    return `${[".hea", ".dat", `.${annotator}`].includes(posix.extname(path)) ? stem : path}.hea`;
  if (hasRecordingExtension(path)) return path;
  return [`${path}.hea`, `${stem}.hea`].find(exists) ?? path;
}

/**
 * The other files that a leading file needs, as names in its folder. A faulty header, such as one that names
 * `../x.dat`, names none: it is refused when it is read.
 */
export function companionFiles(
  leading: string,
  open: (nameBeside: string) => ByteSource | undefined,
  annotator?: string,
): string[] {
  if (!isHeader(leading)) return [];
  if (annotator !== undefined) return [`${posix.parse(leading).name}.${annotator}`];
  const namedBy = (header: string): string[] => {
    const file = open(header);
    const outcome = file && captureRefusal(() => filesNamedBy(readWfdbHeader(file)));
    return outcome && "value" in outcome ? outcome.value : [];
  };
  const named = namedBy(posix.basename(leading));
  return [...new Set([...named, ...named.filter(isHeader).flatMap(namedBy)])];
}

export function beside(leading: string, name: string): string {
  return posix.join(posix.dirname(leading), name);
}
