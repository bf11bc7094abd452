import { quantileOfSorted } from "../../numeric/quantile.js";

/** The quantile of the values within `reach` of each. Near an end the window stays whole, and stops moving. */
export function runningQuantile(values: Float64Array, reach: number, probability: number): Float64Array {
  const sorted = values.slice(0, 2 * reach + 1).sort();
  return values.map((_, i) => {
    if (i > reach && i + reach < values.length) {
      const entering = values[i + reach];
      let k = sorted.indexOf(values[i - reach - 1]);
      for (; k > 0 && sorted[k - 1] > entering; k--) sorted[k] = sorted[k - 1];
      for (; k < sorted.length - 1 && sorted[k + 1] < entering; k++) sorted[k] = sorted[k + 1];
      sorted[k] = entering;
    }
    return quantileOfSorted(sorted, probability);
  });
}

/** Of values that are not negative, within `reach` of `centre`. */
export function highestNear(values: Float64Array, centre: number, reach: number): number {
  const last = Math.min(values.length - 1, centre + reach);
  let highest = 0;
  for (let i = Math.max(0, centre - reach); i <= last; i++) if (values[i] > highest) highest = values[i];
  return highest;
}

/** Where the curve is at least `least`, and highest within `reach`. */
export function peaksOf(curve: Float64Array, reach: number, least: number): number[] {
  const peaks: number[] = [];
  for (let i = 1; i < curve.length - 1; i++) {
    const isTurning = curve[i] >= least && curve[i] > curve[i - 1] && curve[i] >= curve[i + 1];
    if (isTurning && curve[i] === highestNear(curve, i, reach)) peaks.push(i);
  }
  return peaks;
}

/** For each position, the index of the nearest mark. Both are in ascending order. */
export function nearestMarks(marks: number[], positions: number[]): number[] {
  let k = 0;
  return positions.map((position) => {
    while (k + 1 < marks.length && marks[k + 1] - position < position - marks[k]) k++;
    return k;
  });
}
