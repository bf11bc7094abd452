import { spawn } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";

const { DATABASE_URL: _, ...env } = process.env;

export const COHORTQL = [process.execPath, resolve("dist/cli/main.js")];

function start([program, ...args], cwd, detached = false) {
  const child = spawn(program, args, { cwd, env: { ...env, npm_config_prefer_offline: "true" }, detached });
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (printed[stream] += text));
  return { child, printed, closed: once(child, "close") };
}

/** Runs a command to its end. */
export async function run(command, cwd) {
  const { printed, closed } = start(command, cwd);
  const [status] = await closed;
  return { status, ...printed };
}

/** Starts a command that serves, in a process group of its own, and waits until it is ready. */
export async function serve(command, cwd) {
  const { child, printed, closed } = start(command, cwd, true);
  const url = await new Promise((ready, fail) => {
    child.stdout.on("data", () => {
      const match = /^CohortQL is ready at (http:\S+)\n/m.exec(printed.stdout);
      if (match) ready(match[1]);
    });
    closed.then(() => fail(new Error(printed.stdout + printed.stderr)));
  });
  const stop = async (signal = "SIGTERM") => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, signal);
    return (await closed)[0];
  };
  return { url, printed, stop };
}
