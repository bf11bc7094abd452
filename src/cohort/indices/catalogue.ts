import type { IndexDefinition } from "./definition.js";
import { ecgIndices } from "./ecg/indices.js";
import { rhythmIndices } from "./rhythm/indices.js";

/** Every index, by name. Each entry makes a GraphQL field, a function in expressions and a row in the docs. */
export const indexCatalogue = new Map<string, IndexDefinition>(
  [...rhythmIndices, ...ecgIndices].map((index) => [index.name, index]),
);
