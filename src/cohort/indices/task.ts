import { captureRefusal, type Outcome } from "../../compute/refusal.js";
import { plotCatalogue } from "../plots/catalogue.js";
import { views } from "../plots/views.js";
import { indexCatalogue } from "./catalogue.js";
import { delineatedBlock, detectedBlock } from "./ecg/beat-steps.js";
import type { Arguments } from "./parameters.js";
import type { Recipe, Step } from "./recipe.js";
import { type SentRecording, suppliesFrom } from "./supplies.js";

export interface RecordingsTask {
  kind: "recordings";
  recordings: (SentRecording & { computations: { name: string; args: Arguments }[] })[];
}

export interface RecordingResults {
  outcomes: Outcome<unknown>[];
  /** The steps that were computed on the way. */
  newSteps: Map<string, Uint8Array>;
}

/** The steps that may be tasks of their own. */
const pieces = new Map([detectedBlock, delineatedBlock].map((step): [string, Step<unknown>] => [step.name, step]));

const recipes = new Map<string, Recipe<unknown>>(
  [...indexCatalogue.values(), ...plotCatalogue.values(), ...Object.values(views)].flatMap((entry) =>
    "compute" in entry ? [[entry.name, entry]] : [],
  ),
);

export function runRecordingsTask({ recordings }: RecordingsTask): RecordingResults[] {
  return recordings.map((recording) => {
    const newSteps = new Map<string, Uint8Array>();
    const supplies = suppliesFrom(recording, newSteps);
    const outcomes = recording.computations.map(({ name, args }) => {
      const [piece, recipe] = [pieces.get(name), recipes.get(name)];
      if (recipe) return captureRefusal(() => recipe.compute(supplies, args));
      if (!piece) throw new Error(`The worker's catalogue lacks ${name}.`);
      supplies.step(piece, args);
      return { value: undefined };
    });
    return { outcomes, newSteps };
  });
}
