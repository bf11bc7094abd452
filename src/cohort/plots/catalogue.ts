import type { PlotDefinition } from "../indices/definition.js";
import { rhythmPlots } from "./rhythm.js";

/** Every plot, by name. Each entry makes a GraphQL field, whose type is in src/schema/rhythm-plots.graphql. */
export const plotCatalogue = new Map<string, PlotDefinition>(rhythmPlots.map((plot) => [plot.name, plot]));
