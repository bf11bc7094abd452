import { beforeAll, describe, expect, test } from "vitest";
import { differences } from "../differential/harness/differences.js";
import reference from "../reference/comparisons.json" with { type: "json" };
import { comparisonQueries } from "../support/comparison-queries.js";
import { useServer } from "../support/server.js";

const server = useServer();
const request = (study, fields) => server.request(`{ cohort(studies: ["${study}"]) { ${fields} } }`);
const refusal = (study, fields) => server.refusal(`{ cohort(studies: ["${study}"]) { ${fields} } }`);

beforeAll(async () => {
  await server.importPatients("simulated", reference.data);
  await server.importPatients("tiny", {
    x: [1, 3, 5, null, null],
    arm: ["b", "b", "__proto__", "b", null],
    same: [2, 2, 2, 2, 2],
    flag: [true, false, false, false, true],
  });
  await server.importPatients("many", { serial: Array.from({ length: 6000 }, (_, i) => i) });
});

test.each(reference.cases)("$args.kind of $args.columns equals R's", async ({ args, expected }) => {
  const { field, select } = comparisonQueries[args.kind](args);
  const { result } = await server.cohort("simulated", `result: ${field} { ${select} }`);
  expect(differences(result, expected, 1e-7)).toEqual([]);
});

test("versus is the test of the comparison", async () => {
  const fields = 'versus(marker: "before") { statistic p } comparison(marker: "before") { test { statistic p } }';
  const { roc } = await server.cohort("simulated", `roc(outcome: "outcome", marker: "after") { ${fields} }`);
  expect(roc.versus).toEqual(roc.comparison.test);
});

test("rank tests, Shapiro-Wilk, Fisher's test and points run only when selected", async () => {
  const runs = (fields) => server.growth("cohortql_analysis_runs_total", () => server.cohort("simulated", fields));
  const lazyFields = [
    ['compare(of: "after", by: "arm")', "mannWhitney { p }"],
    ['paired(a: "after", b: "score")', "wilcoxon { p }"],
    ['summary(of: "after")', "shapiroWilk { p }"],
    ['crossTable(rows: "arm", columns: "site")', "fisherP"],
    ['roc(outcome: "outcome", marker: "before")', "points { threshold }"],
    ['blandAltman(a: "after", b: "score")', "points { row }"],
  ];
  for (const [field, part] of lazyFields) {
    expect([await runs(`${field} { n }`), await runs(`${field} { ${part} }`)], field).toEqual([1, 1]);
  }
});

describe("a published McNemar table", () => {
  test("gives the test of its counts, and a script that holds them", async () => {
    const { mcnemar } = await server.query(
      "{ mcnemar(both: 37, onlyA: 14, onlyB: 4, neither: 171) { n method statistic rScript } }",
    );
    expect(mcnemar).toEqual({
      n: 226,
      method: "CORRECTED",
      statistic: 81 / 18,
      rScript: expect.stringContaining("c(37, 4, 14, 171)"),
    });
  });

  test("without a discordant pair has a warning and no test", async () => {
    const { mcnemar } = await server.query(
      "{ mcnemar(both: 3, onlyA: 0, onlyB: 0, neither: 8) { p kappa warnings { code } } }",
    );
    expect(mcnemar).toEqual({ p: null, kappa: 1, warnings: [{ code: "NO_DISCORDANT_PAIRS" }] });
  });

  test.each([
    ["both: 1, onlyA: -2, onlyB: 1", "BAD_ARGUMENT", "`onlyA` is a count, so it cannot be -2."],
    ["both: 0, onlyA: 0, onlyB: 0", "NO_ROWS", "All four counts are 0, so the table has no pairs."],
    ["both: 0, onlyA: 2000000000, onlyB: 2000000000", "LIMIT_EXCEEDED", expect.stringContaining("`n` is 4000000000")],
  ])("with %s is refused", async (counts, code, message) => {
    expect(await server.refusal(`{ mcnemar(${counts}, neither: 0) { n } }`)).toEqual({ code, message });
  });
});

describe("awkward data", () => {
  test("a group of one has no Welch test, but the others", async () => {
    const fields = `groups { key summary { n missing sd } } difference { estimate lower } welch { p } student { df }
      mannWhitney { statistic } warnings { code }`;
    expect((await server.cohort("tiny", `compare(of: "x", by: "arm") { ${fields} }`)).compare).toEqual({
      groups: [
        { key: "__proto__", summary: { n: 1, missing: 0, sd: null } },
        { key: "b", summary: { n: 2, missing: 1, sd: Math.SQRT2 } },
      ],
      difference: { estimate: 3, lower: null },
      welch: null,
      student: { df: 1 },
      mannWhitney: { statistic: 2 },
      warnings: [{ code: "NOT_ESTIMABLE" }],
    });
  });

  test.each([
    ['compare(of: "same", by: "flag")', "welch { p } kruskalWallis { p }", { welch: null, kruskalWallis: null }],
    ['paired(a: "same", b: "1")', "t { p } difference { estimate }", { t: null, difference: { estimate: 1 } }],
    ['correlation(a: "same", b: "x")', "estimate p", { estimate: null, p: null }],
    ['roc(outcome: "flag", marker: "same")', "auc { estimate } test { p }", { auc: { estimate: 0.5 }, test: null }],
    ['blandAltman(a: "same", b: "1")', "sd slope", { sd: 0, slope: null }],
  ])("constant data in %s are warned of", async (field, select, expected) => {
    const { result } = await server.cohort("tiny", `result: ${field} { ${select} warnings { code } }`);
    expect(result).toEqual({ ...expected, warnings: [{ code: "NO_VARIATION" }] });
  });

  test("a summary of no values counts the missing ones", async () => {
    const { subset } = await server.cohort("tiny", 'subset(where: "is.na(x)") { summary(of: "x") { n missing mean } }');
    expect(subset.summary).toEqual({ n: 0, missing: 2, mean: null });
  });

  test("a baseline table counts each variable's own missing values", async () => {
    const fields = "n excluded groups { key n } rows { variable test overall { n missing } cells { group missing } }";
    expect(
      (await server.cohort("tiny", `baselineTable(variables: ["x"], by: "arm") { ${fields} }`)).baselineTable,
    ).toEqual({
      n: 4,
      excluded: 1,
      groups: [
        { key: "__proto__", n: 1 },
        { key: "b", n: 3 },
      ],
      rows: [
        {
          variable: "x",
          test: "WELCH_T",
          overall: { n: 3, missing: 1 },
          cells: [
            { group: "__proto__", missing: 0 },
            { group: "b", missing: 1 },
          ],
        },
      ],
    });
  });

  test("without groups, a baseline table has one column and no test", async () => {
    const fields = "warnings { code } rows { p cells { group counts { level percent } } }";
    const counts = [
      { level: "FALSE", percent: 60 },
      { level: "TRUE", percent: 40 },
    ];
    expect((await server.cohort("tiny", `baselineTable(variables: ["flag"]) { ${fields} }`)).baselineTable).toEqual({
      warnings: [],
      rows: [{ p: null, cells: [{ group: null, counts }] }],
    });
  });

  test("points are thinned evenly, and tell their rows", async () => {
    const { blandAltman } = await server.cohort(
      "many",
      'blandAltman(a: "serial", b: "0") { points(atMost: 3) { row mean } }',
    );
    expect(blandAltman.points).toEqual([0, 3000, 5999].map((row) => ({ row, mean: row / 2 })));
  });
});

describe("refusals", () => {
  test.each([
    ["tiny", 'compare(of: "x", by: "same")', "TOO_FEW_GROUPS", 'needs two groups, but same is "2" wherever x is known'],
    ["tiny", 'compare(of: "arm", by: "flag")', "TYPE_MISMATCH", "A number is needed, but arm is"],
    ["tiny", 'mcnemar(a: "same", b: "flag")', "BAD_VALUE", "as in same == 2"],
    ["tiny", 'roc(outcome: "x > 9", marker: "x")', "NO_EVENTS", "x > 9 holds in 0 of 3 rows"],
    ["tiny", 'roc(outcome: "x > 0", marker: "x")', "TOO_FEW_GROUPS", "x > 0 holds in 3 of 3 rows"],
    ["tiny", 'correlation(a: "x", b: "sqrt(x - 2)")', "TOO_FEW_ROWS", "only 2 rows; this analysis needs at least 3"],
    ["tiny", 'correlationMatrix(variables: ["x"])', "BAD_ARGUMENT", "from 2 to 100 variables, not 1"],
    ["tiny", 'summary(of: "log(x - 1)")', "BAD_VALUE", "log(x - 1) is not finite in 1 row"],
    ["simulated", 'baselineTable(variables: ["patient"])', "LIMIT_EXCEEDED", "different value in each of its 40 rows"],
    ["many", 'compare(of: "serial", by: "patient")', "LIMIT_EXCEEDED", "Is it an identifier?"],
    ["many", 'crossTable(rows: "serial %% 201", columns: "1")', "LIMIT_EXCEEDED", "more than 200 different values"],
  ])("%s: %s", async (study, field, code, cause) => {
    expect(await refusal(study, `${field} { n }`)).toEqual({ code, message: expect.stringContaining(cause) });
  });

  test.each([
    ['crossTable(rows: "serial %% 13", columns: "serial %% 17")', "fisherP", "fisherP", "LIMIT_EXCEEDED"],
    ['crossTable(rows: "serial %% 2", columns: "1")', "chiSquare", "chiSquare { p }", "TOO_FEW_GROUPS"],
    ['summary(of: "serial")', "shapiroWilk", "shapiroWilk { p }", "LIMIT_EXCEEDED"],
    ['roc(outcome: "serial %% 2", marker: "serial")', "points", "points(atMost: 1) { threshold }", "BAD_ARGUMENT"],
  ])("in %s, only %s fails", async (field, name, select, code) => {
    const { data, errors } = await request("many", `result: ${field} { n ${select} }`);
    expect(data.cohort.result).toEqual({ n: 6000, [name]: null });
    expect(errors).toMatchObject([{ path: ["cohort", "result", name], extensions: { code } }]);
  });
});
