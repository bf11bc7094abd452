import { expect, test } from "vitest";
import { logRank } from "../../../../src/compute/stats/survival/log-rank.js";
import reference from "../../../reference/survival-curves.json" with { type: "json" };
import { expectNumbers, groupingOf, rowsOf } from "./fixtures.js";

const { start, stop, event, group, site } = reference.data;

test("by hand", () => {
  // At time 1 the first group expects 2/4 of an event, with variance 1/4; at time 2, 2/3 of two, with variance 2/9.
  const result = logRank(rowsOf([2, 1, 3, 2], [1, 1, 0, 1]), groupingOf([0, 0, 1, 1]));
  expectNumbers([...result.expected, result.statistic], [7 / 6, 11 / 6, (2 - 7 / 6) ** 2 / (1 / 4 + 2 / 9)]);
});

test("a group that is never at risk at an event adds no degree of freedom", () => {
  expect(logRank(rowsOf([2, 1, 3, 2, 0.5], [1, 1, 0, 1, 0]), groupingOf([0, 0, 1, 1, 2])).df).toBe(1);
  expect(logRank(rowsOf([1, 2], [0, 0]), groupingOf([0, 1]))).toMatchObject({ df: 0, p: Number.NaN });
});

test("equals survdiff, also with strata", () => {
  expectNumbers([logRank(rowsOf(stop, event), groupingOf(group)).statistic], [reference.logRank]);
  const { statistic, expected } = logRank(rowsOf(stop, event), groupingOf(group), groupingOf(site));
  expectNumbers([statistic, ...expected], [reference.stratified.statistic, ...reference.stratified.expected]);
});

test("with delayed entry, equals the score test of the exact partial likelihood", () => {
  expectNumbers([logRank(rowsOf(stop, event, start), groupingOf(group)).statistic], [reference.delayedLogRank]);
});
