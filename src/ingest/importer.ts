import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { Database } from "../db/database.js";
import { Refusal, unwrapOutcome } from "../formats/refusal.js";
import type { Readers } from "./worker.js";

/** Whose import it is, and where it goes. The signal aborts when the client has gone. */
export interface ImportRequest {
  study: string;
  /** For display, if the study is new. */
  name?: string;
  author: string;
  signal: AbortSignal;
}

/** What every import reports. */
export interface ImportReport {
  study: string;
  /** The study's revision afterwards. It is a new one if `changed`. */
  revision: number;
  changed: boolean;
  patientsAdded: number;
  /** How the files were read, and whatever else the user should check. */
  notices: string[];
}

/** What imports share. Files are read on threads of their own, which no analysis has to wait for. */
export class Importer {
  readonly cores = availableParallelism();
  private readonly threads = new Piscina({
    // The path holds from src/ too, where the tests run.
    filename: new URL("../../dist/ingest/worker.js", import.meta.url).href,
    minThreads: 0,
    maxThreads: this.cores,
    // A thread that has read a large table holds much memory until it ends.
    idleTimeout: 2000,
  });

  constructor(readonly database: Database) {}

  async read<Name extends keyof Readers>(
    reader: Name,
    input: Parameters<Readers[Name]>[0],
    signal: AbortSignal,
  ): Promise<ReturnType<Readers[Name]>> {
    return unwrapOutcome(await this.threads.run({ reader, input }, { signal }));
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}

export function checkStudyKey(key: string): void {
  if (/^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u.test(key)) return;
  const rule = "up to 64 letters, digits, dots, hyphens and underscores, and starts with a letter or digit";
  throw new Refusal("BAD_ARGUMENT", `A study's key is ${rule}; ${JSON.stringify(key)} is not.`);
}
