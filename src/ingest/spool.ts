import { rmSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ByteSource, bytesOnDisk } from "../formats/byte-source.js";

/** A file that was sent: a run of bytes in the spool. Its name is never used as a path. */
export interface UploadedFile {
  /** With forward slashes. */
  name: string;
  path: string;
  start: number;
  size: number;
}

const REMOVAL = { recursive: true, force: true, maxRetries: 5 };
const inUse = new Set<string>();

process.on("exit", () => {
  for (const folder of inUse) rmSync(folder, REMOVAL);
});

/** Gives `work` a private temporary folder, which is removed however the work ends. */
export async function withSpool<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "cohortql-upload-"));
  inUse.add(folder);
  try {
    return await work(folder);
  } finally {
    await rm(folder, REMOVAL);
    inUse.delete(folder);
  }
}

export function openUploaded({ path, start, size }: UploadedFile): ByteSource {
  return bytesOnDisk(path, start, size);
}
