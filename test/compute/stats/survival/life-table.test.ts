import fc from "fast-check";
import { expect, test } from "vitest";
import { lifeTables } from "../../../../src/compute/stats/survival/life-table.js";
import { groupingOf, rowsOf } from "./fixtures.js";

test.each([
  ["few times in few groups", 4, 1],
  ["many times in many groups", 500, 12],
])("life tables equal plain counts, with %s", (_, lastStart, lastGroup) => {
  const whole = (min, max) => fc.integer({ min, max });
  const row = fc.record({
    start: whole(0, lastStart),
    length: whole(1, 3),
    event: whole(0, 1),
    group: whole(0, lastGroup),
  });
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 60, size: "max" }), (drawn) => {
    // Tenths that are summed differ by rounding from tenths that are not.
    const rows = drawn.map((each) => ({ ...each, stop: each.start + each.length }));
    const followUp = rowsOf(
      rows.map(({ start, length }) => start / 10 + length / 10),
      rows.map(({ event }) => event),
      rows.map(({ start }) => start / 10),
    );
    lifeTables(followUp, groupingOf(rows.map(({ group }) => group))).forEach((table, group) => {
      const own = rows.filter((each) => each.group === group);
      const times = [...new Set(own.flatMap(({ start, stop }) => [start, stop]))].sort((a, b) => a - b);
      const counts = (passes) => times.map((time) => own.filter((each) => passes(each, time)).length);
      expect(
        [table.time.map((time) => Math.round(10 * time)), table.atRisk, table.events].map((list) => [...list]),
      ).toEqual([
        times,
        counts(({ start, stop }, time) => start < time && time <= stop),
        counts(({ stop, event }, time) => event === 1 && stop === time),
      ]);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 30 });
});
