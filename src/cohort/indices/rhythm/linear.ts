import { heartRate, meanRR, pRR, rmssd, rrRange, sdOfMeans, sdRR } from "../../../compute/rhythm/linear.js";
import type { IndexDefinition } from "../definition.js";
import { rhythmIndex } from "./family.js";

export const linearIndices: IndexDefinition[] = [
  rhythmIndex({ name: "meanRR", unit: "ms", version: 1, description: "The mean R-R interval.", compute: meanRR }),
  rhythmIndex({
    name: "sdRR",
    unit: "ms",
    version: 1,
    description: "The standard deviation of the R-R intervals, dividing by n − 1. With `normalOnly`, it is SDNN.",
    compute: sdRR,
  }),
  rhythmIndex({
    name: "rrRange",
    unit: "ms",
    version: 1,
    description: "The longest interval minus the shortest.",
    compute: rrRange,
  }),
  rhythmIndex({
    name: "heartRate",
    unit: "bpm",
    version: 1,
    description: "60,000 divided by the mean interval.",
    compute: heartRate,
  }),
  rhythmIndex({
    name: "rmssd",
    unit: "ms",
    version: 1,
    description: "The root mean square of the differences between successive intervals.",
    compute: rmssd,
  }),
  rhythmIndex({
    name: "pRR",
    unit: "%",
    version: 1,
    description: "The per cent of successive differences that are larger in size than `threshold`.",
    parameters: {
      threshold: { type: "Float", default: 50, atLeast: 0, description: "In ms. An equal difference does not count." },
    },
    compute: pRR,
  }),
  rhythmIndex({
    name: "sdOfMeans",
    unit: "ms",
    version: 1,
    description: "The standard deviation of the means of consecutive full blocks of intervals.",
    parameters: { beats: { type: "Int", default: 5, atLeast: 1, description: "Intervals in a block." } },
    compute: sdOfMeans,
  }),
];
