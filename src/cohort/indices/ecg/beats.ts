import type { IndexDefinition, PlotDefinition } from "../definition.js";

export const beatIndices: IndexDefinition[] = [];
export const beatPlots: PlotDefinition[] = [];
