import type { IndexDefinition, PlotDefinition } from "../definition.js";
import { beatIndices, beatPlots } from "./beats.js";
import { criteriaIndices, criteriaPlots } from "./criteria.js";
import { recurrenceIndices } from "./recurrence.js";
import { recurrencePlots } from "./recurrence-plots.js";

export const ecgIndices: IndexDefinition[] = [...beatIndices, ...criteriaIndices, ...recurrenceIndices];
export const ecgPlots: PlotDefinition[] = [...beatPlots, ...criteriaPlots, ...recurrencePlots];
