import { Command, InvalidArgumentError } from "commander";
import { announceAddress } from "../db/embedded/folder-lock.js";
import { Client } from "./client.js";
import { DEFAULT_FOLDER, databaseLocation, startServer } from "./connect.js";
import { demoInvitation, seedDemo } from "./demo/seed.js";

const DEMO_FOLDER = "cohortql-demo";

interface ServeOptions {
  port: number;
  host: string;
  data?: string;
  demo?: boolean;
  cacheMb?: number;
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("Serve the GraphQL API and GraphiQL. DATABASE_URL selects PostgreSQL instead of the embedded store.")
    .option("--port <port>", "0 takes any free port", wholeNumber(0, 65_535), 4000)
    .option("--host <address>", "a loopback address", "127.0.0.1")
    .option("--data <folder>", `the embedded store (default: ${DEFAULT_FOLDER}, or ${DEMO_FOLDER} with --demo)`)
    .option("--demo", "serve a simulated study from an embedded store of its own")
    .option("--cache-mb <megabytes>", "memory for cached columns and results (default: 512)", wholeNumber(1, 2 ** 24))
    .addHelpText("after", "\nExample:\n  cohortql serve --port 4000 --data ./my-data")
    .action(serve);
}

async function serve({ port, host, data, demo, cacheMb }: ServeOptions): Promise<void> {
  const folder = data ?? (demo ? DEMO_FOLDER : DEFAULT_FOLDER);
  const database = demo ? { folder } : databaseLocation(folder);
  const server = await startServer({ database, host, port, cacheBytes: cacheMb && cacheMb * 2 ** 20 });
  const stopped = new Promise((stop) => process.once("SIGINT", stop).once("SIGTERM", stop));
  try {
    if (demo) await seedDemo(new Client(server.url));
    if ("folder" in database) announceAddress(folder, server.url);
    console.log(`CohortQL is ready at ${server.url}`);
    if (demo) console.log(demoInvitation(server.url));
    await stopped;
  } finally {
    await server.close();
  }
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}
