import fc from "fast-check";
import { expect, test } from "vitest";
import { parseExpression, parseFormula } from "../../../src/language/parse.js";
import { rName, rNumber, rText } from "../../../src/language/r/literals.js";
import { rColumn, rExpression, rFormula } from "../../../src/language/r/translate.js";

test("an index is a column, and summaries ignore missing values", () => {
  expect(rExpression(parseExpression("meanRR(recording='later') > mean(`a b`)"))).toBe(
    '`meanRR(recording = "later")` > mean(`a b`, na.rm = TRUE)',
  );
});

test("a formula reads as it was written", () => {
  const formula = "Surv(time, status == 2) ~ scale(age) * factor(sex) + strata(site) + (1 | id)";
  expect(rFormula(parseFormula(formula))).toBe(formula);
});

test("a column stands alone, and has every row even if it is constant", () => {
  expect(["age", "age/2", "0"].map((source) => rColumn(parseExpression(source)))).toEqual([
    "cohort$age",
    "with(cohort, age/2)",
    "rep(with(cohort, 0), length.out = nrow(cohort))",
  ]);
});

test("names and text cannot break out of their quotes", () => {
  expect(rText('a"\\\né😀')).toBe('"a\\"\\\\\\n\\u00e9\\U0001f600"');
  expect(["age", "TRUE", "a`b\\", "größe", "..1", "\u202e"].map(rName)).toEqual([
    "age",
    "`TRUE`",
    "`a\\`b\\\\`",
    "`größe`",
    "..1_",
    "`\\xe2\\x80\\xae`",
  ]);
});

test("numbers are written exactly, and briefly where that is safe", () => {
  expect([0.1, -12.345678, 1e5, 0.1 + 0.2].map(rNumber)).toEqual(["0.1", "-12.345678", "1e+05", "0.30000000000000004"]);
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => Number(rNumber(x)) === x);
  expect(fc.check(property, { seed: 1, numRuns: 1000 }).counterexample).toBeNull();
});
