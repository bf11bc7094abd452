import type { Measured } from "../../compute/measured.js";
import { captureRefusal, type Outcome } from "../../compute/refusal.js";
import type { Frame } from "../../language/frame.js";
import { type Aggregation, aggregateFrame } from "../aggregate/aggregate-frame.js";
import { type AnalysisTask, loadAnalysis, runAnalysisTask } from "../analyses/task.js";
import { type IndexTask, type PlotTask, runIndexTask, runPlotTask } from "../indices/task.js";
import { frameOf, type SentRows } from "../rows/row-source.js";

interface AggregateTask extends SentRows {
  kind: "aggregate";
  aggregation: Aggregation;
}

export type Task = AnalysisTask | AggregateTask | IndexTask | PlotTask;
export type TaskResult<T extends Task> = T extends IndexTask ? Measured[][] : T extends AggregateTask ? Frame : unknown;

export default async function run(task: Task): Promise<Outcome<unknown>> {
  if (task.kind === "indices") return captureRefusal(() => runIndexTask(task));
  if (task.kind === "plot") return captureRefusal(() => runPlotTask(task));
  if (task.kind === "aggregate") return captureRefusal(() => aggregateFrame(frameOf(task), task.aggregation));
  const analysis = await loadAnalysis(task.analysis);
  return captureRefusal(() => runAnalysisTask(analysis, task));
}
