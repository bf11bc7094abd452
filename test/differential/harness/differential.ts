import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { useServer } from "../../support/server.js";
import { type DataSet, simulateDataSet, stackedCsv, toCsv } from "./data-set.js";
import { differences } from "./differences.js";
import { unprinted } from "./printed-numbers.js";
import { Random } from "./random.js";
import { type ReferenceOutcome, runReference, runScripts } from "./run-r.js";
import { SCALE, SEED, TIMEOUT } from "./settings.js";

export interface Case {
  /** A field of `Cohort` with its arguments: `cox(formula: "Surv(time, event) ~ x")`. */
  field: string;
  /** What to select of it: `n coefficients { term estimate p }`. */
  select: string;
  /** For the R file's `reference(data, args)`, which also gets the kind's name as `args$kind`. */
  args?: object;
}

export interface Kind {
  /** How many data sets it is tried on. */
  count: number;
  makeCase(random: Random, data: DataSet): Case;
  /** Relative, 1e-6 unless given; ten times that for the ends of intervals, and a hundred times for p-values. */
  tolerance?: number;
  /** The part of a result that its script must print: all, unless given. Undefined leaves this case's script untried. */
  printed?(result): unknown;
  /** For a field that has no `rScript`. */
  hasScript?: false;
  /** Whether a refusal is a documented difference, where R gives an answer. */
  mayRefuse?(refusal: { code: string; message: string }, data: DataSet): boolean;
}

interface Trial extends Case {
  kind: string;
  dataSet: number;
  data: DataSet;
  result?: unknown;
  refusal?: { code: string; message: string };
  reference: ReferenceOutcome;
  /** What is wrong with its scripts. Absent if they were not run. */
  scriptProblems?: string[];
}

const SCRIPTS_A_KIND = 6;

/**
 * Tries each kind of analysis on random small data sets, against `reference(data, args)` in test/differential/TOPIC.R
 * and against what its own script prints. Where R stops with an error, the product must refuse.
 */
export function differential(topic: string, kinds: Record<string, Kind>) {
  const server = useServer();
  const trials = Object.entries(kinds)
    .flatMap(([kind, { count, makeCase }]) =>
      Array.from({ length: Math.ceil(count * SCALE) }, (_, i) => {
        const random = new Random(`${topic} ${kind} ${SEED} ${i}`);
        const data = simulateDataSet(random);
        return { ...makeCase(random, data), kind, data };
      }),
    )
    .map((trial, i): Trial => ({ ...trial, dataSet: i + 1, reference: {} }));
  const trialsOf = (kind: string) => trials.filter((trial) => trial.kind === kind);

  const ask = async ({ dataSet, field }: Trial, select: string) => {
    const cohort = `cohort(studies: ["simulated"], where: "data_set == ${dataSet}")`;
    const { data, errors } = await server.request(`{ ${cohort} { result: ${field} { ${select} } } }`);
    const refusal = errors && { code: errors[0].extensions?.code, message: errors[0].message };
    return { result: data?.cohort?.result, refusal };
  };

  const askProduct = async () => {
    await server.importPatients("simulated", stackedCsv(trials.map(({ data }) => data)));
    for (const trial of trials) Object.assign(trial, await ask(trial, trial.select));
  };

  const askR = async () => {
    const cases = trials.map(({ dataSet, kind, args }) => ({ dataSet, args: { kind, ...args } }));
    const outcomes = await runReference(
      topic,
      trials.map(({ data }) => data),
      cases,
    );
    for (const [i, trial] of trials.entries()) trial.reference = outcomes[i];
  };

  const tryScripts = async () => {
    const runs = [];
    for (const [name, { hasScript, printed = (result) => result, tolerance = 1e-6 }] of Object.entries(kinds)) {
      const answered = trialsOf(name).filter(({ refusal, reference }) => !refusal && !reference.skipped);
      const eligible = hasScript === false ? [] : answered.filter(({ result }) => printed(result) !== undefined);
      for (const trial of eligible.slice(0, Math.ceil(SCRIPTS_A_KIND * SCALE))) {
        const { result, refusal } = await ask(trial, "whole: rScript shared: rScript(includeData: false)");
        trial.scriptProblems = refusal ? [`rScript: ${refusal.message}`] : [];
        if (refusal) continue;
        if (/\bs\d\d\b/.test(result.shared)) trial.scriptProblems.push("The script without data names a subject.");
        const run = { trial, numbers: printed(trial.result), tolerance };
        runs.push({ ...run, script: result.whole }, { ...run, script: result.shared, csv: toCsv(trial.data.rows) });
      }
    }
    for (const [i, { output, error }] of (await runScripts(runs)).entries()) {
      const { trial, numbers, tolerance, script, csv } = runs[i];
      const problems = error ? [`R stops: ${error}`] : unprinted(numbers, output, tolerance);
      if (problems.length === 0) continue;
      const kept = keep(`script-${i}.R`, `${script}\n${output.replace(/^/gm, "#> ")}`);
      trial.scriptProblems.push(
        `The script ${csv ? "without" : "with"} data, kept in ${kept}:`,
        ...problems.slice(0, 4),
      );
    }
  };

  beforeAll(async () => {
    await Promise.all([askProduct(), askR()]);
    await tryScripts();
  }, TIMEOUT);

  describe.each(Object.entries(kinds))("%s", (name, kind) => {
    test("agrees with a fit in R", () => {
      const tried = trialsOf(name);
      expectNoProblems(tried, (trial) => disagreements(trial, kind));
      const compared = tried.filter(({ refusal, reference }) => !refusal && reference.value);
      expect(compared.length, "cases in which numbers were compared").toBeGreaterThanOrEqual(tried.length / 2);
    });

    if (kind.hasScript === false) return;
    test("has a script that prints the same numbers, with the data and without", () => {
      const tried = trialsOf(name).filter(({ scriptProblems }) => scriptProblems);
      expectNoProblems(tried, ({ scriptProblems }) => scriptProblems);
      expect(tried.length, "scripts run").toBeGreaterThan(0);
    });
  });
}

function disagreements({ result, refusal, reference, data }: Trial, { tolerance = 1e-6, mayRefuse }: Kind) {
  if (refusal && /^(INTERNAL|GRAPHQL|undefined)/.test(`${refusal.code}`))
    return [`${refusal.code}: ${refusal.message}`];
  if (reference.skipped !== undefined) return [];
  if (reference.refused !== undefined) return refusal ? [] : [`We answer, but R stops: ${reference.refused}`];
  if (refusal)
    return mayRefuse?.(refusal, data) ? [] : [`R answers, but we refuse: ${refusal.code} ${refusal.message}`];
  return differences(result, reference.value, tolerance);
}

function expectNoProblems(trials: Trial[], problemsOf: (trial: Trial) => string[]) {
  const failed = trials
    .map((trial) => ({ trial, problems: problemsOf(trial) }))
    .filter(({ problems }) => problems.length > 0);
  if (failed.length === 0) return;
  const reports = failed.slice(0, 8).map(({ trial: { field, data, dataSet }, problems }) => {
    const traits = [`${data.rows.length} rows`, ...data.traits].join(", ");
    return [field, `on ${keep(`data-${dataSet}.csv`, toCsv(data.rows))} (${traits})`, ...problems.slice(0, 10)].join(
      "\n    ",
    );
  });
  expect.fail(`${failed.length} of ${trials.length} cases fail, with seed ${SEED}:\n${reports.join("\n")}`);
}

let folderOfFailures: string | undefined;

/** Saves what is needed to repeat a failure by hand, and gives its path. */
function keep(name: string, content: string) {
  folderOfFailures ??= mkdtempSync(join(tmpdir(), "cohortql-failures-"));
  writeFileSync(join(folderOfFailures, name), content);
  return join(folderOfFailures, name);
}
