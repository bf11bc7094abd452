import { Refusal } from "../../compute/refusal.js";
import { readPatients } from "../../db/patients.js";
import { cacheKey } from "../engine/cache-key.js";
import type { Scope } from "../engine/engine.js";
import { explainMissing } from "../rows/missing-reasons.js";
import { gatherColumns, type RowSource } from "../rows/row-source.js";
import type { AnalysisDefinition, AnalysisResult } from "./definition.js";
import type { Stage } from "./task.js";

const ROWS_NAMED = 5;

/** The rows to analyse: a cohort. */
export interface Subject {
  scope: Scope;
  source: RowSource;
  key: string;
  rows: Int32Array;
  conditions: string[];
}

/** A fitted analysis: its result's fields, and the way to what is computed only on demand. */
export type AnalysisRun<Analysis> = Analysis extends { fit(...args: never): infer Result; parts: infer Parts }
  ? Result & {
      part<Name extends keyof Parts & string>(
        name: Name,
        ...args: Parts[Name] extends (fitted: never, ...rest: infer Rest) => unknown ? Rest : never
      ): Promise<Parts[Name] extends (...args: never) => infer Value ? Value : never>;
      rScript(args: { includeData?: boolean | null }): Promise<string>;
    }
  : never;

export async function startAnalysis<Args, Data, Result extends AnalysisResult, Parts>(
  subject: Subject,
  analysis: AnalysisDefinition<Args, Data, Result, Parts>,
  args: Args,
): Promise<AnalysisRun<typeof analysis>> {
  const { scope, source, rows } = subject;
  const { cache, metrics, pool } = scope.engine;
  const key = cacheKey(subject.key, analysis.name, args);

  const compute = async (stage: Stage, signal: AbortSignal): Promise<unknown> => {
    signal.throwIfAborted();
    const columns = await gatherColumns(source, analysis.expressions(args), { rows }, signal);
    metrics.analysisRuns.inc({ analysis: analysis.name, stage: stage.kind === "part" ? stage.name : stage.kind });
    return pool
      .run({ kind: "analysis", analysis: analysis.name, args, columns, sourceSize: source.size, rows, stage }, signal)
      .catch((error) => {
        if (!(error instanceof Refusal) || error.code !== "NO_ROWS") return nameRows(subject, error);
        throw new Refusal(error.code, [error.message, ...explainMissing(columns)].join(" "));
      });
  };
  const run = (stage: Stage, stageKey: string): Promise<unknown> =>
    cache.get(`${key} ${stageKey}`, scope.signal, (signal) => scope.lanes.run(() => compute(stage, signal)));

  const result = (await run({ kind: "fit" }, "fit")) as Result;
  return {
    ...result,
    part: (name: string, partArgs?: unknown) =>
      run({ kind: "part", name, args: partArgs, result }, cacheKey(name, partArgs)),
    rScript: ({ includeData }: { includeData?: boolean | null }) => {
      const heading = {
        studies: [source.study.key],
        revision: source.study.revision,
        filter: describeFilter(subject.conditions),
        rows: source.noun,
      };
      const stage = { kind: "rScript", heading, includeData: includeData ?? true, result } as const;
      return run(stage, `rScript ${stage.includeData}`);
    },
  } as unknown as AnalysisRun<typeof analysis>;
}

function describeFilter(conditions: string[]): string | undefined {
  if (conditions.length < 2) return conditions[0];
  return conditions.map((condition) => (condition.includes("|") ? `(${condition})` : condition)).join(" & ");
}

/** A worker knows rows by number alone. This tells the user whose they are. */
async function nameRows({ scope, source, rows }: Subject, error: unknown): Promise<never> {
  if (!(error instanceof Refusal) || !error.details.rows?.length) throw error;
  const { rows: faulty, ...details } = error.details;
  const { patientOf } = source;
  const culprits = [...new Set(faulty.map((row) => (patientOf ? patientOf(rows[row]) : row + 1)))];
  const first = culprits.slice(0, ROWS_NAMED);
  const names = patientOf
    ? (await readPatients(scope.engine.orm, source.study, { positions: first })).map(({ key }) => key)
    : first;
  const noun = `${patientOf ? "patient" : "row"}${culprits.length > 1 ? "s" : ""}`;
  const others = culprits.length > first.length ? " and others" : "";
  throw new Refusal(error.code, `${error.message} See ${noun} ${names.join(", ")}${others}.`, details);
}
