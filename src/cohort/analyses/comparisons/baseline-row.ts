import type { CodedColumn } from "../../../compute/column.js";
import { type Grouping, splitByGroup } from "../../../compute/stats/anova/groups.js";
import { welchOneWay } from "../../../compute/stats/anova/one-way.js";
import { welchT } from "../../../compute/stats/compare/t-test.js";
import { chiSquareTest } from "../../../compute/stats/contingency/chi-square.js";
import { expectedCounts, margins, tabulate } from "../../../compute/stats/contingency/table.js";
import { sampleMoments, varies } from "../../../compute/stats/describe/sample-moments.js";
import {
  standardizedMeanDifference,
  standardizedShareDifference,
} from "../../../compute/stats/describe/standardized-difference.js";
import { type Summary, summarize } from "../../../compute/stats/describe/summary.js";
import type { Warning } from "../../../compute/warning.js";
import { smallCountWarnings } from "./small-counts.js";

export interface LevelCount {
  level: string;
  count: number;
  percent: number;
}

export interface Description {
  n: number;
  summary: Summary | null;
  counts: LevelCount[] | null;
}

/** One variable across the groups. Groups in which it has no value take no part in the test. */
export interface Contrasted {
  overall: Description;
  byGroup: Description[];
  test: "WELCH_T" | "WELCH_ANOVA" | "CHI_SQUARE" | null;
  p: number;
  standardizedDifference: number;
  warnings: Warning[];
}

export function contrastNumbers(values: Float64Array, groups: CodedColumn): Contrasted {
  const describe = (sample: Float64Array): Description => ({
    n: sample.length,
    summary: summarize(sample),
    counts: null,
  });
  const samples = splitByGroup(values, groupingOf(groups));
  const tested = samples.filter(({ length }) => length > 0);
  const moments = tested.map(sampleMoments);
  const [first, second] = moments;
  const described = { overall: describe(values), byGroup: samples.map(describe), warnings: [] };
  if (tested.length < 2) return { ...described, test: null, p: NaN, standardizedDifference: NaN };
  if (tested.length > 2) {
    const p = moments.every(varies) ? welchOneWay(tested).p : NaN;
    return { ...described, test: "WELCH_ANOVA", p, standardizedDifference: NaN };
  }
  return {
    ...described,
    test: "WELCH_T",
    p: welchT(first, second, 0.95).test?.p ?? NaN,
    standardizedDifference: samples.length === 2 ? standardizedMeanDifference(first, second) : NaN,
  };
}

export function contrastCategories(categories: CodedColumn, groups: CodedColumn, name: string): Contrasted {
  const counts = tabulate(groups, categories);
  const { rowTotals, columnTotals, total } = margins(counts);
  const describe = (row: number[], n: number): Description => ({
    n,
    summary: null,
    counts: row.map((count, code) => ({ level: categories.levels[code], count, percent: (100 * count) / n })),
  });
  const described = {
    overall: describe(columnTotals, total),
    byGroup: counts.map((row, group) => describe(row, rowTotals[group])),
  };
  const tested = counts.filter((_, group) => rowTotals[group] > 0);
  if (tested.length < 2 || categories.levels.length < 2) {
    return { ...described, test: null, p: NaN, standardizedDifference: NaN, warnings: [] };
  }
  return {
    ...described,
    test: "CHI_SQUARE",
    p: chiSquareTest(tested, false).p,
    standardizedDifference: counts.length === 2 ? standardizedShareDifference(counts[0], counts[1]) : NaN,
    warnings: smallCountWarnings(expectedCounts(tested), `the table of ${name}`),
  };
}

export function groupingOf({ codes, levels }: CodedColumn): Grouping {
  return { codes, count: levels.length };
}
