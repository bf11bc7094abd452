import { expect, test } from "vitest";
import { designMatrix } from "../../../src/language/formula/design-matrix.js";
import { modelFrame } from "../../../src/language/formula/model-frame.js";
import { refuseSpecials } from "../../../src/language/formula/specials.js";
import { expandFormula, formulaExpressions, formulaWithTerms } from "../../../src/language/formula/terms.js";
import { parseExpression, parseFormula } from "../../../src/language/parse.js";
import { printExpression, printFormula } from "../../../src/language/print.js";
import { category, frameOf, numbers, refusalOf, text, valuesOf } from "../frames.js";

const frame = frameOf({
  y: numbers([5, 6, 7, 8]),
  x: numbers([1, 2, 3, null]),
  status: numbers([1, 2, 2, 1]),
  arm: category(["b", "a", "b", "c"]),
  site: category(["east", "east", "east", "west"]),
});
const model = (formula, extras = []) => modelFrame(parseFormula(formula), frame, extras.map(parseExpression));
const table = ({ names, columns }) => Object.fromEntries(names.map((name, i) => [name, Array.from(columns[i])]));

test("a design worked by hand: the incomplete row goes, and its level with it", () => {
  const design = designMatrix(model("y ~ arm * x"));
  expect(table(design)).toEqual({ "(Intercept)": [1, 1, 1], armb: [1, 0, 1], x: [1, 2, 3], "armb:x": [1, 0, 3] });
  expect(design.terms.at(-1)).toEqual({ label: "arm:x", variables: ["arm", "x"], columns: [3] });
});

test("without a margin, the remaining terms are coded in full", () => {
  expect(designMatrix(model("y ~ arm * x"), { terms: ["arm:x"] }).names).toEqual(["(Intercept)", "arma:x", "armb:x"]);
});

test("a factor left with one level gives a column of zeros", () => {
  expect(table(designMatrix(model("y ~ site + x"))).siteeast).toEqual([0, 0, 0]);
});

test("specials are set apart from the terms", () => {
  const formula =
    "Surv(x, y, event = status == 2) ~ x + strata(arm) + strata(status) + cluster(site) + offset(y) + offset(x)";
  const { survival, strata, cluster, offset, extras, formula: expanded } = model(formula, ["y * 2"]);
  expect(expanded.terms).toEqual([{ label: "x", variables: ["x"] }]);
  expect(survival).toEqual({
    start: Float64Array.of(1, 2, 3),
    time: Float64Array.of(5, 6, 7),
    event: Float64Array.of(0, 1, 1),
  });
  expect(valuesOf(strata)).toEqual(["b, status=1", "a, status=2", "b, status=2"]);
  expect([cluster.levels, Array.from(offset), valuesOf(extras[0])]).toEqual([["east"], [6, 8, 10], [10, 12, 14]]);
  expect(formulaExpressions(parseFormula("y ~ x + (1 | arm) - site")).map(printExpression)).toEqual([
    "y",
    "x",
    "site",
    "arm",
  ]);
});

test("a formula can be written out with some of its terms", () => {
  const expanded = expandFormula(parseFormula("y ~ a * (b > 1) + strata(s) + offset(w) - 1"));
  expect(printFormula(formulaWithTerms(expanded, ["a", "a:b > 1"]))).toBe(
    "y ~ 0 + a + a:(b > 1) + strata(s) + offset(w)",
  );
  expect(printFormula(formulaWithTerms(expandFormula(parseFormula("y ~ a")), []))).toBe("y ~ 1");
});

test("an analysis refuses the specials that it does not support", () => {
  const check = (formula) =>
    refusalOf(() => refuseSpecials(expandFormula(parseFormula(formula)), "A regression", ["offset"]));
  expect(check("y ~ x + offset(x)")).toBeUndefined();
  expect(check("y ~ x + (1 | arm)").message).toBe(
    "A regression does not support (1 | group), at position 14. For a random intercept, use mixedModel.",
  );
  for (const formula of ["Surv(y, x) ~ 1", "y ~ x:strata(arm)", "y ~ cluster(arm)"])
    expect(check(formula).code).toBe("BAD_FORMULA");
});

test.each([
  ["y ~ x/10", "arithmetic goes inside I()"],
  ["y ~ x^0.5", "For a power, write I(x^0.5)."],
  ["y ~ 'x'", "without quotes"],
  ["y ~ x:1", "1 has no term to combine"],
  ["y ~ .", "Name each term."],
  ["y ~ x + y", "y is the outcome"],
  ["y ~ x * offset(x)", "cannot be part of an interaction"],
  ["y ~ x - offset(x)", "cannot be subtracted"],
  ["y ~ x + (x | arm)", "just one random effect"],
  ["y ~ (1 | arm) + (1 | site)", "just one random effect"],
  ["y ~ cluster(arm) + cluster(site)", "just one cluster()"],
  ["Surv(y, status) ~ x", "status == 2"],
])("refuses %s", (formula, message) => {
  expect(refusalOf(() => model(formula)).message).toContain(message);
});

test("an identifier as a term is refused by name, and so is an expansion that explodes", () => {
  const ids = Array.from({ length: 20_000 }, (_, i) => i);
  const wide = modelFrame(
    parseFormula("y ~ id"),
    frameOf({
      y: numbers(ids),
      id: text(
        ids
          .slice(0, 2000)
          .map(String)
          .flatMap((id) => Array(10).fill(id)),
      ),
    }),
  );
  expect(refusalOf(() => designMatrix(wide))).toEqual({
    code: "LIMIT_EXCEEDED",
    message:
      "A model may have 500 columns, and this one needs 2000: id alone needs 1999. Is it an identifier, or a number read as text?",
  });
  const names = ids.slice(0, 60).map((i) => `x${i}`);
  for (const terms of [names.join("*"), `(${names.join("+")})^60`]) {
    expect(refusalOf(() => expandFormula(parseFormula(`y ~ ${terms}`))).code).toBe("LIMIT_EXCEEDED");
  }
  expect(expandFormula(parseFormula("y ~ (a + b)^1e9")).terms).toHaveLength(3);
});
