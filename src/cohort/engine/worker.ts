import { captureRefusal, type Outcome } from "../../compute/refusal.js";
import type { Frame } from "../../language/frame.js";
import { type Aggregation, aggregateFrame } from "../aggregate/aggregate-frame.js";
import { type AnalysisTask, loadAnalysis, runAnalysisTask } from "../analyses/task.js";
import { type RecordingResults, type RecordingsTask, runRecordingsTask } from "../indices/task.js";
import { frameOf, type SentRows } from "../rows/row-source.js";

interface AggregateTask extends SentRows {
  kind: "aggregate";
  aggregation: Aggregation;
}

export type Task = AnalysisTask | AggregateTask | RecordingsTask;
export type TaskResult<T extends Task> = T extends RecordingsTask
  ? RecordingResults[]
  : T extends AggregateTask
    ? Frame
    : unknown;

export default async function run(task: Task): Promise<Outcome<unknown>> {
  if (task.kind === "recordings") return captureRefusal(() => runRecordingsTask(task));
  if (task.kind === "aggregate") return captureRefusal(() => aggregateFrame(frameOf(task), task.aggregation));
  const analysis = await loadAnalysis(task.analysis);
  return captureRefusal(() => runAnalysisTask(analysis, task));
}
