import type { Measured } from "../../compute/measured.js";
import { plotCatalogue } from "../plots/catalogue.js";
import { indexCatalogue } from "./catalogue.js";
import type { RecordingFunction } from "./definition.js";
import type { Arguments } from "./parameters.js";

export interface Computation {
  name: string;
  args: Arguments;
}

export interface IndexTask {
  kind: "indices";
  recordings: { content: Uint8Array; computations: Computation[] }[];
}

export interface PlotTask extends Computation {
  kind: "plot";
  content: Uint8Array;
}

export function runIndexTask({ recordings }: IndexTask): Measured[][] {
  return recordings.map(({ content, computations }) =>
    computations.map((one) => compute(indexCatalogue, content, one)),
  );
}

export function runPlotTask(task: PlotTask): unknown {
  return compute(plotCatalogue, task.content, task);
}

function compute<T>(catalogue: Map<string, RecordingFunction<T>>, content: Uint8Array, { name, args }: Computation): T {
  const definition = catalogue.get(name);
  if (!definition) throw new Error(`The worker's catalogue lacks ${name}.`);
  return definition.compute(content, args);
}
