import type { Warning } from "../../compute/warning.js";
import type { Frame } from "../../language/frame.js";
import type { Expression } from "../../language/syntax.js";

/** What every analysis reports. */
export interface AnalysisResult {
  n: number;
  excluded: number;
  warnings: Warning[];
}

/** The R code that repeats an analysis on a data frame named `cohort`. */
export interface RCode {
  packages: string[];
  lines: string[];
}

/**
 * An analysis, in the stages that the cohort runs on a worker and caches. All stages are pure. `Args`, `Result`
 * and what the parts take and return cross threads and make cache keys, so they are plain data.
 */
export interface AnalysisDefinition<Args, Data, Result extends AnalysisResult, Parts> {
  /** The path of its file below this folder, without the extension: a worker loads that file's default export. */
  name: string;
  /** Everything that will be evaluated: the frame holds just the columns that these refer to. */
  expressions(args: Args): Expression[];
  /** Evaluates the expressions and keeps the complete rows. It is not cached, and runs again before each part. */
  prepare(frame: Frame, args: Args): Data;
  /** The cheap or ever-present results, and whatever the parts need from the fit. Nothing a row: it is cached. */
  fit(data: Data, args: Args): Result;
  /** Costly or parameterised results, each computed only if the query selects it. */
  parts: Parts;
  rCode(fitted: Fitted<Args, Data, Result>): RCode;
}

export interface Fitted<Args, Data, Result> {
  args: Args;
  data: Data;
  result: Result;
}

/** Gives the stages their types. A part is `(fitted, partArgs) => value`. */
export function defineAnalysis<
  Args,
  Data,
  Result extends AnalysisResult,
  Parts extends Record<string, (fitted: Fitted<Args, Data, Result>, partArgs: never) => unknown>,
>(definition: AnalysisDefinition<Args, Data, Result, Parts>): AnalysisDefinition<Args, Data, Result, Parts> {
  return definition;
}
