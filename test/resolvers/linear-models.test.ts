import { beforeAll, describe, expect, test } from "vitest";
import { differences, isRecord } from "../differential/harness/differences.js";
import reference from "../reference/linear-models.json" with { type: "json" };
import { useServer } from "../support/server.js";

const server = useServer();
const cars = async (field) => (await server.cohort("cars", `result: ${field}`)).result;
const refusal = (field) => server.refusal(`{ cohort(studies: ["cars"]) { ${field} } }`);

beforeAll(async () => {
  for (const [study, table] of Object.entries(reference.studies)) await server.importPatients(study, table);
});

/** The selection that gives just the keys of `expected`. */
function selectionOf(expected) {
  const object = Array.isArray(expected) ? expected[0] : expected;
  return isRecord(object) ? `{ ${Object.entries(object).map(([key, value]) => `${key} ${selectionOf(value)}`)} }` : "";
}

test.each(reference.cases)("equals R: $field", async ({ study, field, expected }) => {
  const { result } = await server.cohort(study, `result: ${field} ${selectionOf(expected)}`);
  const byField = Object.fromEntries(Object.entries(expected).map(([key, value]) => [key.split("(")[0], value]));
  expect(differences(result, byField, 1e-6)).toEqual([]);
});

describe("a reduced model", () => {
  const FIT = "n excluded coefficients { term estimate p } dropTests { term p } fitted";
  const reduced = (fields) =>
    cars(`regression(formula: "mpg ~ wt + qsec + I(2 * wt)") { reduced(alpha: 1e-6) { ${fields} } }`);

  test("is fitted to the full model's rows, and so are its parts", async () => {
    const { removed, terms, model } = (await reduced(`removed { term df } terms model { ${FIT} }`)).reduced;
    expect(removed).toEqual([
      { term: "I(2 * wt)", df: 0 },
      { term: "qsec", df: 1 },
    ]);
    expect(terms).toEqual(["wt"]);
    const direct = await cars(`regression(formula: "mpg ~ wt + qsec - qsec") { ${FIT} }`);
    expect(model).toEqual({ ...direct, n: 29, excluded: 3 });
  });

  test("predicts from the terms that are left, and its script keeps the rows", async () => {
    const { model } = (
      await reduced("model { coefficients { estimate } predictions(rows: [{ wt: 0 }]) { estimate } rScript }")
    ).reduced;
    expect(model.predictions[0].estimate).toBe(model.coefficients[0].estimate);
    expect(model.rScript).toContain("lm(mpg ~ wt, data = cohort, subset = complete.cases(wt, qsec, I(2 * wt)))");
  });
});

test("nothing is computed that is not selected", async () => {
  const runs = await server.growth("cohortql_analysis_runs_total", async () => {
    await cars('regression(formula: "hp ~ wt + qsec") { aic reduced { terms } }');
    await cars('anova(formula: "hp ~ cyl") { terms { p } }');
  });
  expect(runs).toBe(3);
});

test.each([
  ['regression(formula: "mpg ~ wt + I(0 * hp)")', "ALIASED", "`I(0 * hp)`"],
  ['regression(formula: "mpg ~ wt + factor(hp > 0)")', "ALIASED", "`factor(hp > 0)TRUE`"],
  [
    "regression(formula: \"am ~ wt + I(gear == 'g5')\", family: BINOMIAL)",
    "INFINITE_ESTIMATE",
    'for `I(gear == "g5")TRUE`:',
  ],
  ['regression(formula: "wt > 3 ~ hp + mpg + scale(wt)", family: BINOMIAL)', "INFINITE_ESTIMATE", "for `scale(wt)`, "],
  ['regression(formula: "mpg ~ wt", weights: "am")', "ROWS_IGNORED", "19 rows"],
  ['regression(formula: "mpg ~ wt", family: POISSON)', "NOT_ESTIMABLE", "not whole numbers"],
  ['anova(formula: "I(2 * am) ~ factor(am)")', "PERFECT_FIT", "exactly"],
  ['mixedModel(formula: "wt ~ mpg + hp + (1 | cyl)")', "FEW_CLUSTERS", "3 groups"],
  ['mixedModel(formula: "mpg ~ wt + (1 | am)")', "SINGULAR_FIT", "estimated as 0"],
])("%s warns %s", async (field, code, phrase) => {
  const { warnings } = await cars(`${field} { warnings { code message } }`);
  expect(warnings).toContainEqual({ code, message: expect.stringContaining(phrase) });
});

test.each([
  ['regression(formula: "carb ~ wt", family: BINOMIAL) { n }', "BAD_VALUE", "carb == 8"],
  ['regression(formula: "hp < 0 ~ wt", family: BINOMIAL) { n }', "NO_EVENTS", "hp < 0"],
  ['regression(formula: "hp > 0 ~ wt", family: BINOMIAL) { n }', "TOO_FEW_GROUPS", "just one outcome"],
  ['regression(formula: "mpg - 11 ~ wt", family: POISSON) { n }', "BAD_VALUE", "in 2 rows. See patients 15, 16"],
  ['regression(formula: "mpg ~ wt", weights: "-am") { n }', "BAD_VALUE", "A weight cannot be negative"],
  ['regression(formula: "mpg ~ wt", weights: "0") { n }', "NO_ROWS", "0 in every row"],
  ['regression(formula: "mpg ~ log(am)") { n }', "BAD_VALUE", "log(am) is not finite in 19 rows"],
  ['regression(formula: "mpg ~ exp(2 * hp)") { n }', "BAD_VALUE", "too large"],
  ['regression(formula: "cyl ~ wt") { n }', "TYPE_MISMATCH", "cyl is a category"],
  ['regression(formula: "mpg ~ wt + (1 | cyl)") { n }', "BAD_FORMULA", "use mixedModel"],
  ['regression(formula: "mpg ~ factor(wt):factor(hp)") { n }', "LIMIT_EXCEEDED", "500 columns"],
  ['regression(formula: "mpg ~ wt") { reduced(alpha: 5) { terms } }', "BAD_ARGUMENT", "`alpha`"],
  ['regression(formula: "mpg ~ wt") { qqPoints(atMost: 0) { sample } }', "BAD_ARGUMENT", "`atMost`"],
  ['regression(formula: "mpg ~ wt + hp") { predictions(rows: [{ wt: 3 }]) { estimate } }', "BAD_ARGUMENT", "lacks hp"],
  ['anova(formula: "mpg ~ 1") { n }', "BAD_FORMULA", "needs a term"],
  ['anova(formula: "mpg ~ factor(hp > 0)") { n }', "TOO_FEW_GROUPS", "nothing to compare"],
  ['anova(formula: "mpg ~ gear") { tukey(term: "gears") { p } }', "UNKNOWN_NAME", "Did you mean 'gear'?"],
  ['anova(formula: "mpg ~ am") { tukey(term: "am") { p } }', "TYPE_MISMATCH", "write factor(am)"],
  ['anova(formula: "mpg ~ cyl + wt") { levene { p } }', "TYPE_MISMATCH", "`wt` is not a category"],
  [
    'anova(formula: "mpg ~ factor(hp):factor(carb)") { tukey(term: "factor(hp):factor(carb)") { p } }',
    "LIMIT_EXCEEDED",
    "132 means",
  ],
  ['mixedModel(formula: "mpg ~ wt") { n }', "BAD_FORMULA", "needs a random intercept"],
  ['mixedModel(formula: "mpg ~ wt + (1 | patient)") { n }', "TOO_FEW_ROWS", "Each patient has just one row"],
  ['mixedModel(formula: "mpg ~ cyl + (1 | cyl)") { n }', "TOO_FEW_GROUPS", "its own mean"],
])("%s is refused", async (field, code, phrase) => {
  expect(await refusal(field)).toEqual({ code, message: expect.stringContaining(phrase) });
});
