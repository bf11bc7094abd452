import { falseNeighbourFractions } from "../../../compute/ecg/recurrence/false-neighbours.js";
import { recurrenceImage } from "../../../compute/ecg/recurrence/image.js";
import { countLines, quantifyLines } from "../../../compute/ecg/recurrence/quantify.js";
import type { PlotDefinition } from "../definition.js";
import { atrial, checkSource } from "./atrial-input.js";
import { ecgPlot } from "./family.js";
import { plotParameters } from "./recurrence.js";

const GRID_THRESHOLDS = [0.15, 0.2, 0.25, 0.3];
const GRID_MIN_LINES = [10, 15, 20];
const FEW_FALSE_NEIGHBOURS = 0.1;

export const recurrencePlots: PlotDefinition[] = [
  ecgPlot({
    name: "recurrencePlot",
    returns: "RecurrencePlot",
    description: "The recurrence plot of the atrial signal, reduced to a square of cells.",
    parameters: {
      size: { type: "Int", default: 200, atLeast: 1, atMost: 500, description: "The most cells a side." },
      ...plotParameters,
    },
    check: checkSource,
    uses: { atrial },
    compute({ atrial }, { dimension, threshold, size }) {
      if ("missingBecause" in atrial) return atrial;
      const image = recurrenceImage(atrial, dimension, threshold, size);
      if ("missingBecause" in image) return image;
      const density = Array.from(image.density, (share) => (Number.isNaN(share) ? null : Math.round(100 * share)));
      return { size: image.size, seconds: image.vectors / atrial.samplingRate, radius: image.radius, density };
    },
  }),
  ecgPlot({
    name: "falseNearestNeighbours",
    returns: "FalseNearestNeighbours",
    description: "The share of false nearest neighbours in each dimension, for choosing `dimension`.",
    parameters: {
      maxDimension: { type: "Int", default: 15, atLeast: 1, atMost: 30, description: "The last dimension tried." },
    },
    check: checkSource,
    uses: { atrial },
    compute({ atrial }, { maxDimension }) {
      const fractions = "missingBecause" in atrial ? atrial : falseNeighbourFractions(atrial, maxDimension);
      if ("missingBecause" in fractions) return fractions;
      const first = fractions.findIndex((fraction) => fraction < FEW_FALSE_NEIGHBOURS);
      return { fractions, dimension: first < 0 ? null : first + 1 };
    },
  }),
  ecgPlot({
    name: "recurrenceSensitivity",
    returns: "RecurrenceSensitivity",
    description: "The recurrence indices over Di Marco's grid: `threshold` 0.15 to 0.30 by `minLine` 10, 15 and 20.",
    parameters: { dimension: plotParameters.dimension },
    check: checkSource,
    uses: { atrial },
    compute({ atrial }, { dimension }) {
      const counts = "missingBecause" in atrial ? atrial : countLines(atrial, dimension, GRID_THRESHOLDS);
      if ("missingBecause" in counts) return counts;
      const cells = GRID_THRESHOLDS.flatMap((threshold, k) =>
        GRID_MIN_LINES.map((minLine) => {
          const values = Object.entries(quantifyLines(counts[k], minLine)).map(([name, { value }]) => [name, value]);
          return { threshold, minLine, ...Object.fromEntries(values) };
        }),
      );
      return { cells };
    },
  }),
];
