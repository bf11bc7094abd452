import { references } from "../../language/references.js";
import { rScript } from "../r-script/script.js";
import { frameOf, type SentRows } from "../rows/row-source.js";
import type { AnalysisDefinition, AnalysisResult, Fitted } from "./definition.js";

type Heading = Parameters<typeof rScript>[0]["heading"];

export type Stage =
  | { kind: "fit" }
  | { kind: "part"; name: string; args: unknown; result: AnalysisResult }
  | { kind: "rScript"; heading: Heading; includeData: boolean; result: AnalysisResult };

/** One stage of an analysis, for a worker. */
export interface AnalysisTask extends SentRows {
  kind: "analysis";
  analysis: string;
  args: unknown;
  stage: Stage;
}

type Part = (fitted: Fitted<unknown, unknown, AnalysisResult>, args: unknown) => unknown;
type AnyAnalysis = AnalysisDefinition<unknown, unknown, AnalysisResult, Record<string, Part>>;

/** `name` comes from a definition in our source, never from a client. */
export async function loadAnalysis(name: string): Promise<AnyAnalysis> {
  return (await import(new URL(`./${name}.js`, import.meta.url).href)).default;
}

export function runAnalysisTask(analysis: AnyAnalysis, task: AnalysisTask): unknown {
  const { args, stage } = task;
  const frame = frameOf(task);
  const data = analysis.prepare(frame, args);
  if (stage.kind === "fit") return analysis.fit(data, args);
  const fitted = { args, data, result: stage.result };
  if (stage.kind === "part") return analysis.parts[stage.name](fitted, stage.args);
  const { heading, includeData } = stage;
  const columns = references(analysis.expressions(args));
  return rScript({ heading, frame, references: columns, code: analysis.rCode(fitted), includeData });
}
