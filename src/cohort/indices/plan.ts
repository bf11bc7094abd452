import type { ChunkRange } from "../../db/recording-contents.js";
import type { RecordingRow } from "../../db/recordings.js";
import { stepId } from "./keys.js";
import type { Arguments } from "./parameters.js";
import type { Recipe, Step } from "./recipe.js";

/** What a recipe needs, down to the chunks. */
export interface Plan {
  chunks: ChunkRange[];
  steps: PlannedStep[];
  /** The chunks that it reads if no step is stored. */
  span: ChunkRange;
}

export interface PlannedStep extends Plan {
  id: string;
  recipe: Step<unknown>;
  args: Arguments;
  recording: RecordingRow;
  apart: boolean;
  /** Its result, once found or computed. Only workers decode it. */
  data?: Uint8Array;
}

/** `known` has each step that has been planned so far, so that all who need one share it. */
export function planOf(
  { recipe, args, recording }: { recipe: Recipe<unknown>; args: Arguments; recording: RecordingRow },
  known: Map<string, PlannedStep>,
): Plan {
  const chunks: ChunkRange[] = [];
  const steps: PlannedStep[] = [];
  for (const need of recipe.needs(args, recording)) {
    if ("chunks" in need) {
      chunks.push(need.chunks);
      continue;
    }
    const id = stepId(need.step, need.args);
    const key = `${recording.contentHash} ${id}`;
    const call = { id, recipe: need.step, args: need.args, recording, apart: need.apart ?? false };
    const step = known.get(key) ?? { ...call, ...planOf(call, known) };
    known.set(key, step);
    steps.push(step);
  }
  return { chunks, steps, span: spanOf([...chunks, ...steps.map(({ span }) => span)]) };
}

/** The steps that the plans reach, without looking beneath those whose results are at hand. Needs come first. */
export function reachedSteps(plans: Plan[], reached = new Set<PlannedStep>()): Set<PlannedStep> {
  for (const step of plans.flatMap(({ steps }) => steps)) {
    if (reached.has(step)) continue;
    if (!step.data) reachedSteps([step], reached);
    reached.add(step);
  }
  return reached;
}

/** The chunks that are still to be read for these plans. */
export function openSpan(plans: Plan[]): ChunkRange {
  const lacking = [...reachedSteps(plans)].filter(({ data }) => !data);
  return spanOf([...plans, ...lacking].flatMap(({ chunks }) => chunks));
}

export function spanBytes({ first, end }: ChunkRange, { byteLength, chunkCount }: RecordingRow): number {
  return (byteLength * (end - first)) / chunkCount;
}

function spanOf(ranges: ChunkRange[]): ChunkRange {
  const filled = ranges.filter(({ first, end }) => end > first);
  const end = filled.reduce((latest, range) => Math.max(latest, range.end), 0);
  return { first: filled.reduce((earliest, range) => Math.min(earliest, range.first), end), end };
}
