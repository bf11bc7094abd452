import type { PlotDefinition } from "../indices/definition.js";
import { ecgPlots } from "../indices/ecg/indices.js";
import { rhythmPlots } from "./rhythm.js";

/** Every plot, by name. Each entry makes a GraphQL field, whose type is in src/schema. */
export const plotCatalogue = new Map<string, PlotDefinition>(
  [...rhythmPlots, ...ecgPlots].map((plot) => [plot.name, plot]),
);
