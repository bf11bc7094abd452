import { expect, test } from "vitest";
import { cumulativeIncidence, incidenceAt } from "../../../../src/compute/stats/survival/cumulative-incidence.js";
import { grayTest } from "../../../../src/compute/stats/survival/gray.js";
import { lifeTables } from "../../../../src/compute/stats/survival/life-table.js";
import reference from "../../../reference/survival-curves.json" with { type: "json" };
import { expectNumbers, groupingOf, rowsOf, Z95 } from "./fixtures.js";

const is = (causes, wanted) => Float64Array.from(causes, (cause) => Number(cause === wanted));

function curvesOf(stop, causes, wanted, groups?) {
  const rows = rowsOf(stop, causes.map(Math.sign));
  const ofCause = lifeTables({ ...rows, event: is(causes, wanted) }, groups);
  return lifeTables(rows, groups).map((table, group) => cumulativeIncidence(table, ofCause[group].events));
}

test("by hand: a competing event takes its share away, and nothing is known after follow-up", () => {
  const [curve] = curvesOf([4, 1, 3, 2, 5], [1, 1, 0, 2, 0], 1);
  const points = incidenceAt(curve, [0.5, 1, 4, 6], Z95);
  expectNumbers(
    points.map((point) => point.estimate),
    [0, 1 / 5, 1 / 5 + (3 / 5) * (1 / 2), null],
  );
  // One event among five has a variance of 1/25.
  const power = Math.exp((Z95 * 0.2) / (0.2 * Math.log(5)));
  expectNumbers([points[1].standardError, points[1].lower, points[1].upper], [0.2, 0.2 ** power, 0.2 ** (1 / power)]);
});

test("by hand: Gray's test at a single event is the log-rank test", () => {
  // The first group expects 1/3 of the event, with variance 2/9.
  const { statistic } = grayTest(rowsOf([1, 2, 2], [1, 0, 0]), is([1, 0, 0], 1), groupingOf([0, 1, 1]));
  expectNumbers([statistic], [(2 / 3) ** 2 / (2 / 9)]);
});

test("equals cmprsk, with tied times", () => {
  const { stop, cause, event, group } = reference.data;
  [1, 2]
    .flatMap((wanted) => curvesOf(stop, cause, wanted, groupingOf(group)))
    .forEach((curve, i) => {
      const points = incidenceAt(curve, reference.times, Z95);
      expectNumbers(
        points.map((point) => point.estimate),
        reference.incidence[i],
      );
      expectNumbers(
        points.map((point) => point.standardError ** 2),
        reference.incidenceVariance[i],
      );
    });
  const tests = [1, 2].map((wanted) => grayTest(rowsOf(stop, event), is(cause, wanted), groupingOf(group)));
  expectNumbers(
    tests.map(({ statistic }) => statistic),
    reference.gray,
  );
  expect(tests[0].df).toBe(2);
});
