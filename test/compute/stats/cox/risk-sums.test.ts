import fc from "fast-check";
import { expect, test } from "vitest";
import { concordance } from "../../../../src/compute/stats/cox/concordance.js";
import { fitCox } from "../../../../src/compute/stats/cox/fit.js";
import { RiskSums } from "../../../../src/compute/stats/cox/risk-sums.js";
import { planSweeps } from "../../../../src/compute/stats/cox/sweeps.js";
import { riskSets } from "../../../../src/compute/stats/survival/risk-sets.js";
import { expectNumbers, groupingOf, rowsOf } from "../survival/fixtures.js";

const whole = (min, max) => fc.integer({ min, max });
const table = (logRisk) =>
  fc.array(
    fc.record({ start: whole(0, 30), length: whole(1, 25), event: whole(0, 1), stratum: whole(0, 1), logRisk }),
    {
      minLength: 1,
      maxLength: 60,
      size: "max",
    },
  );

function dataOf(rows) {
  const column = (name) => rows.map((row) => row[name]);
  const followUp = rowsOf(
    rows.map((row) => row.start + row.length),
    column("event"),
    column("start"),
  );
  return { followUp, strata: groupingOf(column("stratum")), offset: Float64Array.from(column("logRisk")) };
}

const isAtRisk = (row, stratum, time) => row.stratum === stratum && row.start < time && time <= row.start + row.length;

test.each([90, 3000])("risk sets lose no digits to rows that have left, with log risks up to ±%d", (most) => {
  const property = fc.property(table(whole(-most, most)), (rows) => {
    const { followUp, strata, offset } = dataOf(rows);
    const sets = riskSets(followUp, strata);
    const risks = new RiskSums(planSweeps(sets), offset);
    const shares = [...sets.time].map((time, set) => {
      const stratum = set < sets.stratumStarts[1] ? 0 : 1;
      return rows.map((row) => (isAtRisk(row, stratum, time) ? Math.exp(row.logRisk - risks.logUnit[set]) : 0));
    });
    const totals = shares.map((risk) => risk.reduce((a, b) => a + b));
    expectNumbers(
      risks.overSets().map((sum, set) => sum / totals[set]),
      totals.map(() => 1),
      1e-12,
    );
    expectNumbers(
      risks.overFollowUp(Float64Array.from(totals, (total) => 1 / total)),
      rows.map((_, row) => shares.reduce((sum, risk, set) => sum + risk[row] / totals[set], 0)),
      1e-12,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("concordance equals a count of all pairs", () => {
  const property = fc.property(table(whole(-3, 3)), (rows) => {
    fc.pre(rows.some((row) => row.event));
    const scores = rows.flatMap((first) => {
      const time = first.start + first.length;
      const outlives = (row) => isAtRisk(row, first.stratum, time) && !(row.event && row.start + row.length === time);
      return first.event ? rows.filter(outlives).map((row) => (Math.sign(first.logRisk - row.logRisk) + 1) / 2) : [];
    });
    const data = { ...dataOf(rows), columns: [], ties: "EFRON" };
    expect(concordance(data, fitCox(data))).toBe(scores.reduce((a, b) => a + b, 0) / scores.length);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test("concordance counts more than 2³² pairs", () => {
  // Risk rises with time, but is higher in all of the first half: just the pairs across the halves are concordant.
  const n = 150_000;
  const times = Array.from({ length: n }, (_, i) => i);
  const offset = Float64Array.from(times, (time) => ((time + n / 2) % n) / n);
  const data = {
    followUp: rowsOf(
      times,
      times.map(() => 1),
    ),
    columns: [],
    ties: "EFRON",
    offset,
  };
  expect(concordance(data, fitCox(data))).toBe((n / 2) ** 2 / ((n * (n - 1)) / 2));
});
