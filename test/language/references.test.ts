import { expect, test } from "vitest";
import { didYouMean } from "../../src/language/nearest.js";
import { parseExpression } from "../../src/language/parse.js";
import { references } from "../../src/language/references.js";

const found = (source) => references(parseExpression(source));

test("names and index calls are references, once each, and an index's arguments are its own", () => {
  const keys = found("log(`wt loss`) + sampleEntropy(m=1) * at(x, 'v2') / sampleEntropy(m = 1.0)").map(
    ({ key }) => key,
  );
  expect(keys).toEqual(["wt loss", "sampleEntropy(m = 1)", 'at(x, "v2")']);
});

test("a variable named like an index call is not that index", () => {
  expect(found("`meanRR()` - meanRR() + `weight(kg)`").map(({ key }) => key)).toEqual([
    "`meanRR()`",
    "meanRR()",
    "weight(kg)",
  ]);
});

test.each([
  ["x > 1", false],
  ["x > mean(x)", true],
  ["scale(log(x))", true],
  ["cut(x, 3)", true],
  ["cut(x, c(0, 1, 2))", false],
  ["cut(x, 0:3 * 10)", false],
  ["factor(x)", true],
  ["factor(x, levels = 1:2)", false],
  ["factor(x, labels = c('a', 'b'))", true],
  ["as.numeric(factor(x))", true],
])("in %s, other rows matter: %s", (source, cohortWide) => {
  expect(found(source)).toMatchObject([{ key: "x", cohortWide }]);
});

test.each([
  ["ejection_fractoin", " Did you mean 'ejection_fraction'?"],
  ["AGE", " Did you mean 'age'?"],
  ["serum", " Did you mean 'serum_sodium' or 'serum_creatinine'?"],
  ["weight", ""],
  ["q", ""],
])("the nearest names to %s", (name, sentence) => {
  expect(didYouMean(name, ["age", "x", "ejection_fraction", "serum_sodium", "serum_creatinine"])).toBe(sentence);
});
