import { existsSync, renameSync, rmSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { PGlite } from "@electric-sql/pglite";
import type { Statement } from "../driver.js";

export type Command = Statement | "close";
export type Reply = { rows: unknown[] } | { error: string };

/** An interrupted first start leaves a broken folder, so it gets its real name only once it is whole. */
async function open(folder: string): Promise<PGlite> {
  if (!existsSync(folder)) {
    const unfinished = `${folder}.unfinished`;
    rmSync(unfinished, { recursive: true, force: true });
    await (await PGlite.create(unfinished)).close();
    renameSync(unfinished, folder);
  }
  return PGlite.create(folder);
}

const postgres = await open(workerData);

async function obey(command: Command): Promise<unknown[]> {
  if (command === "close") return postgres.close().then(() => []);
  return (await postgres.query(command.text, command.values, { rowMode: command.rowMode })).rows;
}

parentPort?.on("message", async (command: Command) => {
  const reply: Reply = await obey(command).then(
    (rows) => ({ rows }),
    (error: Error) => ({ error: error.message }),
  );
  parentPort?.postMessage(reply);
});
