#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command } from "commander";
import { importCommand } from "./import.js";
import { queryCommand } from "./query.js";
import { serveCommand } from "./serve.js";

const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

const program = new Command("cohortql")
  .description(description)
  .version(version)
  .addCommand(serveCommand())
  .addCommand(importCommand())
  .addCommand(queryCommand());

try {
  await program.parseAsync();
} catch (error) {
  console.error(explain(error as NodeJS.ErrnoException));
  process.exitCode = 1;
}

function explain(error: NodeJS.ErrnoException): string {
  if (error.code === "ENOENT") return `There is no file or folder ${error.path}.`;
  if (error.code === "EISDIR") return "That is a folder, and a file is needed.";
  if (error.code === "EADDRINUSE") return "Another program is using that port. Choose another with --port.";
  return error.message;
}
