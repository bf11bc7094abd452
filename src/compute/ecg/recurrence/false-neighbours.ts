import { standardDeviation } from "../../numeric/moments.js";
import { Embedding } from "./embedding.js";
import type { MaskedSignal, Unusable } from "./quantify.js";

/** Every pair is compared in every dimension. */
export const MOST_NEIGHBOUR_VECTORS = 12_000;
const DISTANCE_TOLERANCE = 10;
const SIZE_TOLERANCE = 2;

/**
 * For each dimension from 1, the share of unmasked vectors whose nearest neighbour is false, by the two tests of
 * Kennel, Brown and Abarbanel: one more sample parts them by over 10 times their distance, or leaves them over
 * 2 standard deviations of the signal apart. All dimensions use the same vectors, and the earliest of equal neighbours.
 */
export function falseNeighbourFractions(
  { samples, unmasked }: MaskedSignal,
  mostDimensions: number,
): number[] | Unusable {
  const spans = new Embedding(samples, mostDimensions + 1).vectorsIn(unmasked);
  const starts = Int32Array.from(
    spans.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, k) => from + k)),
  );
  if (starts.length < 2 || starts.length > MOST_NEIGHBOUR_VECTORS) {
    const needed = `from 2 to ${MOST_NEIGHBOUR_VECTORS} unmasked vectors`;
    return { missingBecause: `False nearest neighbours need ${needed}, and the stretch has ${starts.length}.` };
  }
  const spread = standardDeviation(samples);
  const falseCounts = new Array<number>(mostDimensions).fill(0);
  for (const i of starts) {
    const { neighbours, squaredDistances } = nearestInEachDimension(samples, starts, i, mostDimensions);
    neighbours.forEach((j, k) => {
      const distance = Math.sqrt(squaredDistances[k]);
      const parting = Math.abs(samples[i + k + 1] - samples[j + k + 1]);
      if (parting > DISTANCE_TOLERANCE * distance || Math.hypot(distance, parting) > SIZE_TOLERANCE * spread) {
        falseCounts[k]++;
      }
    });
  }
  return falseCounts.map((count) => count / starts.length);
}

function nearestInEachDimension(
  samples: Float64Array,
  starts: Int32Array,
  i: number,
  dimensions: number,
): { neighbours: Int32Array; squaredDistances: Float64Array } {
  const neighbours = new Int32Array(dimensions);
  const squaredDistances = new Float64Array(dimensions).fill(Number.POSITIVE_INFINITY);
  for (let candidate = 0; candidate < starts.length; candidate++) {
    const j = starts[candidate];
    if (j === i) continue;
    // The least distance grows with the dimension, so a sum beyond the last can win in none.
    for (let k = 0, sum = 0; k < dimensions && sum < squaredDistances[dimensions - 1]; k++) {
      const difference = samples[i + k] - samples[j + k];
      sum += difference * difference;
      if (sum >= squaredDistances[k]) continue;
      squaredDistances[k] = sum;
      neighbours[k] = j;
    }
  }
  return { neighbours, squaredDistances };
}
