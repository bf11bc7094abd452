import { Refusal } from "../../../compute/refusal.js";
import { shannonEntropy, symbolicEntropy } from "../../../compute/rhythm/shannon-entropy.js";
import { approximateEntropy, sampleEntropy } from "../../../compute/rhythm/template-entropy.js";
import type { IndexDefinition } from "../definition.js";
import type { Parameters } from "../parameters.js";
import { binningParameters, checkBinning } from "./binning.js";
import { rhythmIndex } from "./family.js";

const templateParameters = {
  m: { type: "Int", default: 2, atLeast: 0, atMost: 10, description: "Intervals in a template." },
  r: { type: "Float", default: 0.2, atLeast: 0, description: "The tolerance, in the units of `relativeTo`." },
  relativeTo: {
    type: "Enum",
    name: "ToleranceScale",
    values: { SD: "The intervals' standard deviation.", MEAN: "The mean interval.", MS: "One millisecond." },
    default: "SD",
    description: "What `r` multiplies.",
  },
} as const satisfies Parameters;

export const entropyIndices: IndexDefinition[] = [
  rhythmIndex({
    name: "shannonEntropy",
    unit: "nats",
    version: 1,
    description: "The entropy of the histogram of intervals.",
    parameters: binningParameters,
    check: checkBinning,
    compute: shannonEntropy,
  }),
  rhythmIndex({
    name: "symbolicEntropy",
    unit: "nats",
    version: 1,
    description:
      "The entropy of overlapping words. A letter is a successive difference divided by `sdRR` and rounded down; " +
      "the first and last letters take all beyond them.",
    // At these bounds a word's code, under 20¹², is still an exact number.
    parameters: {
      letters: { type: "Int", default: 4, atLeast: 2, atMost: 20, description: "The alphabet's size, an even number." },
      word: { type: "Int", default: 3, atLeast: 1, atMost: 12, description: "Letters in a word." },
    },
    check({ letters }): void {
      if (letters % 2 === 0) return;
      const cause = "half are for falls and half for rises";
      throw new Refusal("BAD_ARGUMENT", `In symbolicEntropy(), \`letters\` must be even, not ${letters}: ${cause}.`);
    },
    compute: symbolicEntropy,
  }),
  rhythmIndex({
    name: "sampleEntropy",
    unit: "nats",
    version: 1,
    description:
      "−ln(A/B), where B pairs of templates match for `m` intervals and A of them for one more. " +
      "Small (2012) used m = 1 and r = 0.02; its values and its cut-off of 3.3 hold only with `resolution` 10.",
    parameters: templateParameters,
    compute: sampleEntropy,
  }),
  rhythmIndex({
    name: "approximateEntropy",
    unit: "nats",
    version: 1,
    description:
      "The mean log share of templates that match a template of `m` intervals, itself included, " +
      "minus the same for one interval more.",
    parameters: templateParameters,
    compute: approximateEntropy,
  }),
];
