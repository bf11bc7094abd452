import type { MarkerTally } from "./marker-tally.js";

/** The test that is positive when the marker is above `threshold`. */
export interface RocPoint {
  /** Halfway between two neighbouring values, or infinite at the curve's ends. */
  threshold: number;
  sensitivity: number;
  specificity: number;
}

/** The curve by rising threshold. Beyond `atMost` points it is thinned evenly, keeping both ends. */
export function curvePoints(tally: MarkerTally, atMost: number): RocPoint[] {
  const lastCut = tally.values.length;
  const cutsPerPoint = Math.max(1, lastCut / (atMost - 1));
  const points: RocPoint[] = [];
  forEachCut(tally, (cut, truePositives, trueNegatives) => {
    if (cut === Math.round(points.length * cutsPerPoint))
      points.push(pointAt(tally, cut, truePositives, trueNegatives));
  });
  return points;
}

/** The point with the greatest sensitivity + specificity; of several, the one with the lowest threshold. */
export function youdenPoint(tally: MarkerTally): RocPoint {
  let best = { cut: 0, truePositives: 0, trueNegatives: 0, score: -1 };
  forEachCut(tally, (cut, truePositives, trueNegatives) => {
    // In whole numbers, so that rounding cannot break a tie.
    const score = truePositives * tally.controls + trueNegatives * tally.cases;
    if (score > best.score) best = { cut, truePositives, trueNegatives, score };
  });
  return pointAt(tally, best.cut, best.truePositives, best.trueNegatives);
}

/** A cut counts the distinct values below the threshold. */
function forEachCut(
  tally: MarkerTally,
  visit: (cut: number, truePositives: number, trueNegatives: number) => void,
): void {
  let truePositives = tally.cases;
  let trueNegatives = 0;
  visit(0, truePositives, trueNegatives);
  for (let value = 0; value < tally.values.length; value++) {
    truePositives -= tally.casesAt[value];
    trueNegatives += tally.controlsAt[value];
    visit(value + 1, truePositives, trueNegatives);
  }
}

function pointAt(
  { values, cases, controls }: MarkerTally,
  cut: number,
  truePositives: number,
  trueNegatives: number,
): RocPoint {
  const below = cut > 0 ? values[cut - 1] : -Infinity;
  const above = cut < values.length ? values[cut] : Infinity;
  return { threshold: (below + above) / 2, sensitivity: truePositives / cases, specificity: trueNegatives / controls };
}
