import { closeSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tryLock } from "fs-native-extensions";

const ADDRESS_FILE = "server-address";

export class FolderInUse extends Error {
  constructor(folder: string) {
    super(`Another CohortQL process is using the data folder ${folder}. Stop it, or choose another with --data.`);
  }
}

/**
 * Two PGlite processes on one folder lose rows silently. The operating system holds this lock, so it ends with
 * its process, even on `kill -9`, and can never be taken from a live one. Returns the function that releases it.
 */
export function lockFolder(folder: string): () => void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const descriptor = openSync(join(folder, "lock"), "a+");
  if (!tryLock(descriptor)) {
    closeSync(descriptor);
    throw new FolderInUse(folder);
  }
  // A killed server leaves its address behind, and another server may have that port by now.
  const forgetAddress = (): void => rmSync(join(folder, ADDRESS_FILE), { force: true });
  forgetAddress();
  return () => {
    forgetAddress();
    closeSync(descriptor);
  };
}

/** Tells other processes where to reach the server that holds the folder. */
export function announceAddress(folder: string, url: string): void {
  const file = join(folder, ADDRESS_FILE);
  writeFileSync(`${file}.new`, url);
  renameSync(`${file}.new`, file);
}

/** Undefined while the holder is starting, or if it is not a server. */
export function holdersAddress(folder: string): string | undefined {
  try {
    return readFileSync(join(folder, ADDRESS_FILE), "utf8");
  } catch {
    return undefined;
  }
}
