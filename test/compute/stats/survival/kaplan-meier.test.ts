import { describe, expect, test } from "vitest";
import { curveAt, curveSteps } from "../../../../src/compute/stats/survival/curve.js";
import { kaplanMeier } from "../../../../src/compute/stats/survival/kaplan-meier.js";
import { lifeTables } from "../../../../src/compute/stats/survival/life-table.js";
import { medianSurvival } from "../../../../src/compute/stats/survival/median.js";
import { restrictedMean } from "../../../../src/compute/stats/survival/restricted-mean.js";
import reference from "../../../reference/survival-curves.json" with { type: "json" };
import { expectNumbers, groupingOf, rowsOf, Z95 } from "./fixtures.js";

const curveOf = (stop, event, start?) => kaplanMeier(lifeTables(rowsOf(stop, event, start))[0]);

describe("by hand", () => {
  const curve = curveOf([4, 2, 0, 2, 7], [1, 1, 1, 0, 0]);

  test("an event at time 0 counts, and a row censored at an event's time is still at risk", () => {
    const steps = curveSteps(curve, Z95);
    expect(steps.map(({ time, atRisk, events, censored }) => [time, atRisk, events, censored])).toEqual([
      [0, 5, 1, 0],
      [2, 4, 1, 1],
      [4, 2, 1, 0],
      [7, 1, 0, 1],
    ]);
    expectNumbers(
      steps.map((step) => step.survival),
      [0.8, 0.6, 0.3, 0.3],
    );
    expectNumbers([steps[1].standardError], [0.6 * Math.sqrt(1 / 20 + 1 / 12)]);
  });

  test("chosen times keep their order, and count what happened since the one before", () => {
    expect(curveAt(curve, [9, 1, 4], Z95)).toMatchObject([
      { time: 9, atRisk: 0, events: 0, censored: 1, survival: expect.closeTo(0.3) },
      { time: 1, atRisk: 4, events: 1, censored: 0, survival: 0.8 },
      { time: 4, atRisk: 2, events: 2, censored: 1, survival: expect.closeTo(0.3) },
    ]);
  });

  test("the restricted mean is the area under the curve", () => {
    const { estimate, upper } = restrictedMean(curve, 5, 1);
    expectNumbers([estimate, (upper - estimate) ** 2], [1.6 + 1.2 + 0.3, 3.1 ** 2 / 20 + 1.5 ** 2 / 12 + 0.3 ** 2 / 2]);
  });

  test("a curve flat at one half has its median in the middle, or at the start if it never falls again", () => {
    expect(medianSurvival(curveOf([1, 2, 3, 8], [1, 1, 0, 1]), Z95).estimate).toBe(5);
    expect(medianSurvival(curveOf([1, 2, 3, 8], [1, 1, 0, 0]), Z95).estimate).toBe(2);
    expect(medianSurvival(curveOf([1, 2, 3, 8], [1, 0, 0, 0]), Z95).estimate).toBeNaN();
  });

  test("times that differ only by rounding are tied", () => {
    const tied = curveOf([0.1 + 0.2, 0.3, 1], [1, 0, 1]);
    expect(curveSteps(tied, Z95)[0]).toMatchObject({ time: 0.3, atRisk: 3, events: 1, censored: 1 });
    expect(curveAt(curveOf([0.1 + 0.2, 1], [1, 1]), [0.3], Z95)[0]).toMatchObject({ atRisk: 2, survival: 0.5 });
  });

  test("a row is at risk only after it enters", () => {
    const delayed = curveOf([2, 5, 6, 6], [1, 1, 0, 0], [0, 0, 2, 3]);
    expect(curveAt(delayed, [2, 2.5, 5], Z95).map(({ atRisk }) => atRisk)).toEqual([2, 2, 3]);
    expectNumbers([curveAt(delayed, [5], Z95)[0].survival], [(1 / 2) * (2 / 3)]);
  });
});

test.each([
  ["from time 0", undefined, reference.curves],
  ["with delayed entry", reference.data.start, reference.delayedCurves],
])("equals survfit %s", (_, start, expected) => {
  const { stop, event, group } = reference.data;
  lifeTables(rowsOf(stop, event, start), groupingOf(group)).forEach((table, i) => {
    const curve = kaplanMeier(table);
    expectNumbers(Object.values(medianSurvival(curve, Z95)), expected[i].median);
    const { estimate, upper } = restrictedMean(curve, 12, 1);
    expectNumbers([estimate, upper - estimate], expected[i].restrictedMean);
    const points = curveAt(curve, reference.times, Z95);
    const fields = ["survival", "standardError", "lower", "upper", "cumulativeHazard", "events"];
    expectNumbers(
      fields.flatMap((field) => points.map((point) => point[field])),
      expected[i].at,
    );
  });
});
