// The built product on a new embedded store, as the benchmarks drive it: in its own process, over HTTP.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

export const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.version}`;

/** Runs `work`, and then stops the server and removes its folder. */
export async function withProduct(work, { secondStart = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "cohortql-bench-"));
  const env = { ...process.env, DATABASE_URL: "" };
  if (secondStart) {
    // Making the store takes memory that an idle server does not.
    mkdirSync(join(folder, "data"));
    execFileSync(process.execPath, [MAIN, "query", "{ studies { key } }", "--data", join(folder, "data")], { env });
  }
  const server = spawn(process.execPath, [MAIN, "serve", "--port", "0", "--data", join(folder, "data")], {
    stdio: ["ignore", "pipe", "inherit"],
    env,
  });
  const exited = once(server, "exit");
  try {
    const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
    const url = /http:\S+/.exec(line)[0];
    const post = async (path, body, headers) => {
      const answer = await (await fetch(url + path, { method: "POST", body, headers })).json();
      if (answer.errors) throw new Error(answer.errors[0].message);
      return answer;
    };
    await work({
      folder,
      url,
      query: async (query) =>
        (await post("/graphql", JSON.stringify({ query }), { "content-type": "application/json" })).data,
      importPatients: (study, csv) => post(`/studies/${study}/patients`, csv),
      /** The most memory that the server has held, in MB. Linux only. */
      peakMemory: () => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))[1] / 1024,
      /** Makes the peak what the server holds now. */
      resetPeakMemory: () => writeFileSync(`/proc/${server.pid}/clear_refs`, "5"),
    });
  } finally {
    server.kill();
    await exited;
    rmSync(folder, { recursive: true });
  }
}

export async function timed(work) {
  const start = performance.now();
  const value = await work();
  return { ms: performance.now() - start, value };
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function check(holds, target) {
  console.log(`${holds ? "met   " : "MISSED"} ${target}`);
  if (!holds) process.exitCode = 1;
}
