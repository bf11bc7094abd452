import type { IndexDefinition, PlotDefinition } from "../definition.js";
import { criteriaIndices, criteriaPlots } from "./criteria.js";
import { recurrenceIndices } from "./recurrence.js";
import { recurrencePlots } from "./recurrence-plots.js";

export const ecgIndices: IndexDefinition[] = [...criteriaIndices, ...recurrenceIndices];
export const ecgPlots: PlotDefinition[] = [...criteriaPlots, ...recurrencePlots];
