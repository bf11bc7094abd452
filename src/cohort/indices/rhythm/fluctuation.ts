import { dfaAlpha1, dfaAlpha2 } from "../../../compute/rhythm/detrended-fluctuation.js";
import { hfPower, lfHfRatio, lfPower } from "../../../compute/rhythm/spectrum/band-power.js";
import type { IndexDefinition } from "../definition.js";
import { rhythmIndex } from "./family.js";

/** How the variation is shared among scales: of beats, by DFA, and of time, by the spectrum. */
export const fluctuationIndices: IndexDefinition[] = [
  rhythmIndex({
    name: "dfaAlpha1",
    unit: null,
    version: 1,
    description: "The exponent of detrended fluctuation over boxes of 4 to 16 beats. Needs 64 intervals.",
    compute: dfaAlpha1,
  }),
  rhythmIndex({
    name: "dfaAlpha2",
    unit: null,
    version: 1,
    description: "The exponent of detrended fluctuation over boxes of 16 to 64 beats. Needs 256 intervals.",
    compute: dfaAlpha2,
  }),
  rhythmIndex({
    name: "lfPower",
    unit: "ms²",
    version: 1,
    description: "The power of the Lomb-Scargle spectrum from 0.04 to 0.15 Hz. Needs 2 minutes.",
    compute: lfPower,
  }),
  rhythmIndex({
    name: "hfPower",
    unit: "ms²",
    version: 1,
    description:
      "The power of the Lomb-Scargle spectrum from 0.15 to 0.4 Hz, or to half the heart rate if that is lower. " +
      "Needs 1 minute.",
    compute: hfPower,
  }),
  rhythmIndex({
    name: "lfHfRatio",
    unit: null,
    version: 1,
    description: "`lfPower` divided by `hfPower`.",
    compute: lfHfRatio,
  }),
];
