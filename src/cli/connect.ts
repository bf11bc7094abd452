import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { type Command, Option } from "commander";
import type { DatabaseLocation } from "../db/database.js";
import { FolderInUse, holdersAddress } from "../db/embedded/folder-lock.js";
import type { RunningServer, ServerOptions } from "../server/server.js";
import { Client } from "./client.js";

export const DEFAULT_FOLDER = "cohortql-data";
const LONGEST_WAIT_MS = 120_000;

export interface Target {
  url?: string;
  data?: string;
}

export function withTargetOptions(command: Command): Command {
  return command
    .addOption(new Option("--url <url>", "a running server, such as http://127.0.0.1:4000").conflicts("data"))
    .option("--data <folder>", `a data folder, served or not (default: ${DEFAULT_FOLDER})`);
}

export function databaseLocation(folder: string): DatabaseLocation {
  const url = process.env.DATABASE_URL;
  if (url && folder !== DEFAULT_FOLDER) console.error("DATABASE_URL is set, so PostgreSQL is used and --data is not.");
  return url ? { url } : { folder };
}

/** Loaded on demand: a command that only talks to a server starts several times faster without it. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  return (await import("../server/server.js")).startServer(options);
}

/** Runs `work` against the server named or the one that holds the folder; or else against one of its own. */
export async function withClient(
  { url, data = DEFAULT_FOLDER }: Target,
  work: (client: Client) => Promise<void>,
  { mayCreate }: { mayCreate: boolean },
): Promise<void> {
  if (url) return work(new Client(url));
  const database = databaseLocation(data);
  if ("folder" in database && !mayCreate && !existsSync(data)) {
    throw new Error(`There is no data folder ${data}. Name one with --data, or a running server with --url.`);
  }
  // Unheard, a signal would end the process without removing an upload's temporary files.
  for (const [name, code] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const)
    process.once(name, () => process.exit(code));
  const server = await findOrStart(database, data);
  try {
    await work(new Client(server.url));
  } finally {
    await server.close();
  }
}

async function findOrStart(database: DatabaseLocation, folder: string): Promise<RunningServer> {
  const deadline = Date.now() + LONGEST_WAIT_MS;
  for (let tries = 0; ; tries++) {
    try {
      return await startServer({ database });
    } catch (error) {
      if (!(error instanceof FolderInUse) || Date.now() > deadline) throw error;
    }
    const url = holdersAddress(folder);
    if (url) return { url, close: async () => {} };
    if (tries === 0) console.error(`Waiting for the process that is using ${folder}…`);
    await setTimeout(250);
  }
}
