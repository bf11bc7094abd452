import { normalQuantile, normalTwoSidedP } from "../../numeric/distributions.js";
import { splitByGroup } from "../anova/groups.js";
import { forEachRun } from "../compare/ranks.js";
import { sampleMoments } from "../describe/sample-moments.js";
import { sortedWithLabels } from "../describe/sorted.js";
import type { Interval, Test } from "../estimates.js";
import type { MarkerTally } from "./marker-tally.js";

// DeLong, DeLong and Clarke-Pearson (1988). A row's placement is the share of the other class that the marker puts on
// the right side of it, a tie as half. Either class's mean placement is the area, and their variances give its own.

export interface Area {
  auc: Interval;
  standardError: number;
  /** Against an area of 0.5. Null without a positive standard error. */
  test: Test | null;
}

export interface AreaDifference {
  difference: Interval;
  test: Test | null;
}

/** The area under the ROC curve. Its error needs two cases and two controls. */
export function areaUnderCurve(tally: MarkerTally, level: number): Area {
  const { casesAt, controlsAt, cases, controls } = tally;
  let concordantPairs = 0;
  forEachValue(tally, (value, controlsBelow) => {
    concordantPairs += casesAt[value] * controlsBelow;
  });
  const area = concordantPairs / (cases * controls);

  let ofCases = 0;
  let ofControls = 0;
  forEachValue(tally, (value, controlsBelow, casesAbove) => {
    ofCases += casesAt[value] * (controlsBelow / controls - area) ** 2;
    ofControls += controlsAt[value] * (casesAbove / cases - area) ** 2;
  });
  const variance = ofCases / (cases * (cases - 1)) + ofControls / (controls * (controls - 1));
  const standardError = Math.min(cases, controls) > 1 ? Math.sqrt(variance) : NaN;

  const { lower, upper } = normalInterval(area, standardError, level);
  return {
    auc: { estimate: area, lower: Math.max(0, lower), upper: Math.min(1, upper) },
    standardError,
    test: normalTest(area - 0.5, standardError),
  };
}

/** The first marker's area minus the second's, on the same rows. */
export function compareAreas(
  outcome: Float64Array,
  first: Float64Array,
  second: Float64Array,
  level: number,
): AreaDifference {
  // Whole and half pairs, so that markers which order the rows alike differ by exactly nothing.
  const gained = new Float64Array(outcome.length);
  addConcordantPairs(gained, outcome, first, 1);
  addConcordantPairs(gained, outcome, second, -1);
  const [controls, cases] = splitByGroup(gained, { codes: new Int32Array(outcome), count: 2 }).map(sampleMoments);
  const estimate = cases.mean / controls.n;
  const standardError = Math.sqrt(
    cases.variance / controls.n ** 2 / cases.n + controls.variance / cases.n ** 2 / controls.n,
  );
  const alike = estimate === 0 && standardError === 0;
  return {
    difference: normalInterval(estimate, standardError, level),
    test: alike ? { statistic: 0, df: NaN, p: 1 } : normalTest(estimate, standardError),
  };
}

/** Adds to each row, or takes from it, the number of the other class that the marker puts on the right side of it. */
function addConcordantPairs(byRow: Float64Array, outcome: Float64Array, marker: Float64Array, sign: number): void {
  // The outcome travels in the lowest bit of the row's label, which spares reading it out of order.
  const rowAndOutcome = new Int32Array(outcome.length);
  let casesAbove = 0;
  for (let row = 0; row < outcome.length; row++) {
    rowAndOutcome[row] = 2 * row + outcome[row];
    casesAbove += outcome[row];
  }
  const { values, labels } = sortedWithLabels(marker, rowAndOutcome);
  let controlsBelow = 0;
  forEachRun(values, (start, end) => {
    let tiedCases = 0;
    for (let i = start; i < end; i++) tiedCases += labels[i] & 1;
    const tiedControls = end - start - tiedCases;
    for (let i = start; i < end; i++) {
      byRow[labels[i] >> 1] += sign * (labels[i] & 1 ? controlsBelow + tiedControls / 2 : casesAbove - tiedCases / 2);
    }
    controlsBelow += tiedControls;
    casesAbove -= tiedCases;
  });
}

function forEachValue(
  { casesAt, controlsAt, cases }: MarkerTally,
  visit: (value: number, controlsBelow: number, casesAbove: number) => void,
): void {
  let controlsBelow = 0;
  let casesAbove = cases;
  for (let value = 0; value < casesAt.length; value++) {
    visit(value, controlsBelow + controlsAt[value] / 2, casesAbove - casesAt[value] / 2);
    controlsBelow += controlsAt[value];
    casesAbove -= casesAt[value];
  }
}

function normalInterval(estimate: number, standardError: number, level: number): Interval {
  const halfWidth = -normalQuantile((1 - level) / 2) * standardError;
  return { estimate, lower: estimate - halfWidth, upper: estimate + halfWidth };
}

function normalTest(deviation: number, standardError: number): Test | null {
  if (!(standardError > 0)) return null;
  const statistic = deviation / standardError;
  return { statistic, df: NaN, p: normalTwoSidedP(statistic) };
}
