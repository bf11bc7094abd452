import { deserialize, serialize } from "node:v8";
import { stepId } from "./keys.js";
import type { Arguments } from "./parameters.js";
import type { Content, Step, Supplies } from "./recipe.js";

/** As much of a recording as a task needs. */
export interface SentRecording {
  content: Content;
  layout: unknown;
  firstChunk: number;
  chunks: Uint8Array[];
  /** Stored results, by `stepId`. */
  steps: Map<string, Uint8Array>;
}

/** Each step that has to be computed is put into `newSteps`, in a form that keeps typed arrays, Maps and NaN. */
export function suppliesFrom(
  { content, layout, firstChunk, chunks, steps }: SentRecording,
  newSteps: Map<string, Uint8Array>,
): Supplies {
  const results = new Map<string, unknown>();
  const supplies: Supplies = {
    content,
    layout,
    chunks({ first, end }) {
      const sent = first >= firstChunk && end <= firstChunk + chunks.length;
      if (!sent && end > first) throw new Error(`Chunks ${first} to ${end} were not among the recipe's needs.`);
      return chunks.slice(first - firstChunk, end - firstChunk);
    },
    step<Result>(step: Step<Result>, args: Arguments): Result {
      const id = stepId(step, args);
      if (!results.has(id)) {
        const data = steps.get(id) ?? serialize(step.compute(supplies, args));
        if (!steps.has(id)) newSteps.set(id, data);
        results.set(id, deserialize(data));
      }
      return results.get(id) as Result;
    },
  };
  return supplies;
}
