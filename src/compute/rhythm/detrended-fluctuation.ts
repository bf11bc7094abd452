import { type Measured, measured, missing } from "../measured.js";
import { mean, sum } from "../numeric/moments.js";
import { ALLOWANCE } from "./allowance.js";
import { type Selection, tooFew } from "./selection.js";
import { windowStarts } from "./windows.js";

/** The usual rule that a box is at most a quarter of the series. */
const FEWEST_BOXES = 4;

export function dfaAlpha1(selection: Selection): Measured {
  return scalingExponent(selection, 4, 16);
}

export function dfaAlpha2(selection: Selection): Measured {
  return scalingExponent(selection, 16, 64);
}

/** Peng's detrended fluctuation analysis: the slope of log F(n) on log n, over every box size n in the range. */
function scalingExponent(selection: Selection, smallest: number, largest: number): Measured {
  if (windowStarts(selection, largest, largest).length < FEWEST_BOXES) {
    return tooFew(selection, `${FEWEST_BOXES} boxes of ${largest} successive intervals`);
  }
  const sizes = Array.from({ length: largest - smallest + 1 }, (_, i) => smallest + i);
  const fluctuations = sizes.map((size) => fluctuation(selection, size));
  if (Math.min(...fluctuations) <= ALLOWANCE) return missing("The intervals do not vary within the boxes.");
  return measured(slope(sizes.map(Math.log), fluctuations.map(Math.log)));
}

/** F(n): the root mean square of the summed intervals about a straight line in each box. Boxes do not overlap. */
function fluctuation(selection: Selection, size: number): number {
  const { intervals } = selection;
  const starts = windowStarts(selection, size, size);
  const middle = (size - 1) / 2;
  const positionSquares = (size * (size * size - 1)) / 12;
  const profile = new Float64Array(size);
  let residualSquares = 0;
  for (let box = 0; box < starts.length; box++) {
    const start = starts[box];
    // The line absorbs any constant taken from the intervals; one from this box keeps the sums small.
    const reference = intervals[start + 1];
    let total = 0;
    let moment = 0;
    for (let i = 1; i < size; i++) {
      profile[i] = profile[i - 1] + (intervals[start + i] - reference);
      total += profile[i];
      moment += profile[i] * (i - middle);
    }
    const level = total / size;
    const trend = moment / positionSquares;
    for (let i = 0; i < size; i++) {
      const residual = profile[i] - level - trend * (i - middle);
      residualSquares += residual * residual;
    }
  }
  return Math.sqrt(residualSquares / (starts.length * size));
}

function slope(x: number[], y: number[]): number {
  const centre = mean(x);
  return sum(x.map((value, i) => (value - centre) * y[i])) / sum(x.map((value) => (value - centre) ** 2));
}
