import { expect, test } from "vitest";
import { designMatrix } from "../../../src/language/formula/design-matrix.js";
import { modelFrame } from "../../../src/language/formula/model-frame.js";
import { newRowsFrame, newRowsPredictors } from "../../../src/language/formula/new-rows.js";
import { parseFormula } from "../../../src/language/parse.js";
import { category, frameOf, numbers, refusalOf } from "../frames.js";

const frame = frameOf({
  y: numbers([1, 2, 3]),
  age: numbers([50, 60, 70]),
  arm: category(["A", "B", "A"], ["A", "B", "C"]),
  "sampleEntropy(m = 1)": numbers([1, 2, 4]),
});

function predictors(terms, rows) {
  const model = modelFrame(parseFormula(`y ~ ${terms}`), frame);
  return newRowsPredictors(model, newRowsFrame(model, rows));
}

test.each([
  ["scale(age) + arm", { age: 80, arm: "B" }, [1, 2, 1]],
  ["I(age - mean(age))", { age: 61, y: 0 }, [1, 1]],
  ["cut(age, 2) + factor(age)", { age: 70 }, [1, 1, 0, 1]],
  ["factor(age, labels = c('a', 'b', 'c'))", { age: 60 }, [1, 1, 0]],
  ["relevel(factor(age), '70')", { age: 50 }, [1, 1, 0]],
  ["sampleEntropy(m = 1)", { "sampleEntropy(m=1)": 1.5 }, [1, 1.5]],
  ["1", {}, [1]],
])("%s uses the fitted cohort's levels and summaries", (terms, row, expected) => {
  expect(designMatrix(predictors(terms, [row])).columns.map(([value]) => value)).toEqual(expected);
});

test("strata are optional, and are coded as the model's", () => {
  expect(predictors("age + strata(arm)", [{ age: 1 }]).strata).toBeUndefined();
  expect(predictors("age + strata(arm)", [{ age: 1, arm: "B" }]).strata.codes).toEqual(Int32Array.of(1));
  expect(refusalOf(() => predictors("age * strata(arm)", [{ age: 1 }])).message).toContain("lacks arm");
});

test.each([
  [[], "BAD_ARGUMENT", "Give at least one new row."],
  [[7], "BAD_ARGUMENT", 'New row 1 must be an object, such as { "age": 60 }.'],
  [[{ age: 1, arm: "A" }, { age: 1 }], "BAD_ARGUMENT", "New row 2 lacks arm. Each needs: age, arm."],
  [[{ aeg: 1 }], "UNKNOWN_NAME", "New row 1 gives aeg, which is no variable of the model. Did you mean 'age'?"],
  [[{ age: "60", arm: "A" }], "TYPE_MISMATCH", "In new row 1, age must be a number."],
  [[{ age: 1, arm: "a" }], "UNKNOWN_LEVEL", `In new row 1, arm has no level "a". Did you mean 'A'?`],
  [
    [{ age: 1, arm: "C" }],
    "UNKNOWN_LEVEL",
    `In new row 1, arm is "C", which no row of the model has. Its levels are "A", "B".`,
  ],
  [[{ age: 0, arm: "A" }], "BAD_VALUE", "In new row 1, log(age) is infinite."],
  [[{ age: null, arm: "A" }], "BAD_VALUE", expect.stringContaining("log(age) has no value")],
  [Array(10_001).fill({}), "LIMIT_EXCEEDED", "There may be 10000 new rows; there are 10001."],
])("bad rows %# are refused", (rows, code, message) => {
  expect(refusalOf(() => predictors("log(age) + arm", rows))).toEqual({ code, message });
});
