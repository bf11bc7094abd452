import { Refusal } from "../../../compute/refusal.js";
import type { Binning } from "../../../compute/rhythm/histogram.js";
import type { Parameters } from "../parameters.js";

/** Shared by the histogram and its entropy. */
export const binningParameters = {
  binWidth: { type: "Float", default: 10, atLeast: 0.1, description: "In ms. The bins start at 0." },
  bins: {
    type: "Int",
    atLeast: 1,
    atMost: 10_000,
    description: "In place of `binWidth`: this many equal bins, from the shortest interval to the longest.",
  },
} satisfies Parameters;

export function checkBinning({ binWidth, bins }: Binning): void {
  if (bins && binWidth !== binningParameters.binWidth.default) {
    throw new Refusal("BAD_ARGUMENT", "Give either `binWidth` or `bins`, not both.");
  }
}
