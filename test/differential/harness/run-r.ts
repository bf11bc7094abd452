import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { type DataSet, stackedCsv } from "./data-set.js";

export interface ReferenceOutcome {
  value?: unknown;
  /** R stopped with this message. */
  refused?: string;
  skipped?: string;
}

/** Calls `reference(data, args)` of test/differential/TOPIC.R for each case, in one R. `dataSet` counts from 1. */
export function runReference(topic: string, dataSets: DataSet[], cases: { dataSet: number; args: unknown }[]) {
  return inScratchFolder(async (folder): Promise<ReferenceOutcome[]> => {
    writeFileSync(join(folder, "data.csv"), stackedCsv(dataSets));
    writeFileSync(join(folder, "cases.json"), JSON.stringify(cases));
    await rscript(folder, [beside("run-reference.R"), beside(`../${topic}.R`)]);
    return JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
  });
}

/** Runs the scripts in one R, each as if alone, and with its `csv` as cohort.csv. */
export function runScripts(scripts: { script: string; csv?: string }[]) {
  return inScratchFolder(async (folder) => {
    for (const [i, { script, csv }] of scripts.entries()) {
      mkdirSync(join(folder, `${i}`));
      writeFileSync(join(folder, `${i}`, "script.R"), script);
      if (csv !== undefined) writeFileSync(join(folder, `${i}`, "cohort.csv"), csv);
    }
    await rscript(folder, [beside("run-scripts.R")]);
    const read = (path: string) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);
    return scripts.map((_, i) => ({
      output: read(join(folder, `${i}`, "output.txt")) ?? "",
      error: read(join(folder, `${i}`, "error.txt")),
    }));
  });
}

/** Runs one script as a user would, in an R of its own, and gives what it prints. */
export function runAlone(script: string, { locale = "C.UTF-8", csv = "" } = {}) {
  return inScratchFolder((folder) => {
    writeFileSync(join(folder, "script.R"), script);
    if (csv) writeFileSync(join(folder, "cohort.csv"), csv);
    return rscript(folder, ["script.R"], locale);
  });
}

async function rscript(folder: string, args: string[], locale = "C.UTF-8") {
  const options = { cwd: folder, env: { ...process.env, LC_ALL: locale }, maxBuffer: 2 ** 28, timeout: 540_000 };
  return (await promisify(execFile)("Rscript", ["--vanilla", ...args], options)).stdout;
}

async function inScratchFolder<T>(work: (folder: string) => Promise<T>) {
  const folder = mkdtempSync(join(tmpdir(), "cohortql-differential-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function beside(path: string) {
  return fileURLToPath(new URL(path, import.meta.url));
}
