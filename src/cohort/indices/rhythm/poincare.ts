import { compactness } from "../../../compute/rhythm/poincare/compactness.js";
import { poincareCorrelation, sd1, sd2 } from "../../../compute/rhythm/poincare/ellipse.js";
import { swing } from "../../../compute/rhythm/poincare/quadrants.js";
import type { IndexDefinition } from "../definition.js";
import type { Parameter } from "../parameters.js";
import { rhythmIndex } from "./family.js";

export const searchParameter = {
  type: "Enum",
  name: "CompactnessSearch",
  values: {
    EXACT: "Tries every position of every square.",
    NESTED: "Seeks each square within the one before, as Small (2012) did. For comparison with its values.",
  },
  default: "EXACT",
  description: "How the densest squares are found.",
} as const satisfies Parameter;

export const poincareIndices: IndexDefinition[] = [
  rhythmIndex({
    name: "poincareCorrelation",
    unit: null,
    version: 1,
    description: "Pearson's correlation of each interval with the next.",
    compute: poincareCorrelation,
  }),
  rhythmIndex({
    name: "sd1",
    unit: "ms",
    version: 1,
    description: "The Poincaré ellipse's short axis: the points' standard deviation across the line of identity.",
    compute: sd1,
  }),
  rhythmIndex({
    name: "sd2",
    unit: "ms",
    version: 1,
    description: "The Poincaré ellipse's long axis: the points' standard deviation along the line of identity.",
    compute: sd2,
  }),
  rhythmIndex({
    name: "swing",
    unit: null,
    version: 1,
    description:
      "The fraction of pairs of successive differences with strictly opposite signs. Independent intervals give 2/3.",
    compute: swing,
  }),
  rhythmIndex({
    name: "compactness",
    unit: null,
    version: 1,
    description:
      "The integral of the Poincaré plot's maximum density, scaled to peak at 100, over area in s². " +
      "It grows as the points spread.",
    parameters: {
      logArea: { type: "Boolean", default: false, description: "Integrates over the natural log of the area." },
      search: searchParameter,
    },
    compute: compactness,
  }),
];
