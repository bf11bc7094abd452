import { expect, test } from "vitest";
import { asCondition, asFactor, asNumbers } from "../../src/language/coerce.js";
import { evaluate } from "../../src/language/evaluate.js";
import { literalValue } from "../../src/language/literal.js";
import { parseExpression } from "../../src/language/parse.js";
import { category, dates, frameOf, logicals, numbers, refusalOf, text, valuesIn } from "./frames.js";

const frame = frameOf({
  age: numbers([50, 70, null]),
  status: numbers([1, 2, 1]),
  flag: logicals([true, false, null]),
  cell: category(["small", "adeno", null], ["small", "large", "adeno"]),
  other: category(["small", "oat", "oat"]),
  patient: text(["100000", "\u{1F600}", "\uFF5E"]),
  seen: dates(["2024-01-01", "2024-03-01", null]),
  "meanRR()": numbers([800, 600, 700]),
});

test.each([
  ["7", [7, 7, 7]],
  ["meanRR( ) - mean(meanRR())", [100, -100, 0]],
  ["age - mean(age)", [-10, 10, null]],
  ["ifelse(age > 60, cell, 'young')", ["young", "adeno", null]],
  ["ifelse(TRUE, age, 0)", [50, 70, null]],
  ["ifelse(flag, seen, NA) == '2024-01-01'", [true, null, null]],
  ["seen %in% c('2024-03-01')", [false, true, false]],
  ["(seen - min(seen))/2", [0, 30, null]],
  ["cell == other", [true, false, null]],
  ["cell == 'large'", [false, false, null]],
  ["factor(cell) == 'large'", [false, false, null]],
  ["factor(status) == '3'", [false, false, false]],
  ["patient == 'nobody'", [false, false, false]],
  ["patient > '\uFF5E'", [false, true, false]],
  ["as.numeric(patient)", [100000, null, null]],
  ["as.numeric(cell)", [1, 3, null]],
  ["max(ifelse(age > 99, age, NA))", [null, null, null]],
])("%s", (source, expected) => {
  expect(valuesIn(frame, source)).toEqual(expected);
});

test.each([
  ["aeg", "UNKNOWN_NAME", "Unknown variable aeg, at position 1. Did you mean 'age'?"],
  ["1 + lgo(age)", "UNKNOWN_NAME", "Unknown function lgo, at position 5. Did you mean 'log'?"],
  ["cell == 'adenno'", "UNKNOWN_LEVEL", `cell has no level "adenno", at position 9. Did you mean 'adeno'?`],
  ["cell %in% c('small', 'x')", "UNKNOWN_LEVEL", `Its levels are "small", "large", "adeno".`],
  ["factor(cell, c('Small'))", "UNKNOWN_LEVEL", "Did you mean 'small'?"],
  ["relevel(cell, 'big')", "UNKNOWN_LEVEL", `cell has no level "big"`],
  ["cut(age, c(0, 60, 99)) == '(0, 60]'", "UNKNOWN_LEVEL", "Did you mean '(0,60]'?"],
  ["cell + 1", "TYPE_MISMATCH", "A number is needed, but cell is a category, at position 1."],
  ["cell > 'large'", "TYPE_MISMATCH", "List the levels that count"],
  ["age > '60'", "TYPE_MISMATCH", "Write a number without quotes."],
  ["status == 'dead'", "TYPE_MISMATCH", `status is a number, so it cannot be "dead"`],
  ["flag == 'yes'", "TYPE_MISMATCH", "flag is TRUE or FALSE"],
  ["patient == 100000", "TYPE_MISMATCH", "Write '100000' in quotes."],
  ["status == c(1, 2)", "TYPE_MISMATCH", "use %in%"],
  ["status %in% age", "TYPE_MISMATCH", "To compare two variables, use ==."],
  ["c(1, 2, 3)", "TYPE_MISMATCH", "is a list of 3"],
  ["age == NA", "BAD_VALUE", "Use is.na(x)."],
  ["seen > 2024-01-01", "TYPE_MISMATCH", "Write a date in quotes"],
  ["seen > '2024-02-30'", "BAD_VALUE", `"2024-02-30" is not a date`],
  ["as.numeric(factor(age))", "TYPE_MISMATCH", `level "50" of factor(age) would be 1`],
  ["relevel(status, '2')", "TYPE_MISMATCH", "Write relevel(factor(status), ref = '...')."],
  ["factor(status, labels = c('a', 'b', 'c'))", "BAD_ARGUMENT", "a label for each of 2 levels, but has 3"],
  ["cut(age, c(1, 1, 2))", "BAD_ARGUMENT", "1 is repeated"],
  ["cut(age, 1e9)", "BAD_ARGUMENT", "a count of intervals"],
  ["age %in% 1:1e9", "LIMIT_EXCEEDED", "A range may hold 100000 numbers"],
  ["quantile(age, 25)", "BAD_ARGUMENT", "from 0 to 1"],
  ["max(age, 60)", "BAD_ARGUMENT", "use pmax()"],
  ["round(age, digtis = 1)", "BAD_ARGUMENT", "Did you mean 'digits'?"],
  ["ifelse(flag, 1)", "BAD_ARGUMENT", "ifelse() needs its argument no"],
  ["log(strata(cell))", "BAD_FORMULA", "strata() can stand only as a term of a formula"],
])("refuses %s", (source, code, message) => {
  expect(refusalOf(() => valuesIn(frame, source))).toMatchObject({ code, message: expect.stringContaining(message) });
});

test("a bare name is the frame's own column", () => {
  expect(evaluate(parseExpression("(age)"), frame)).toBe(frame.columns.get("age"));
});

test("a condition is a logical or 0/1, and other codes are shown how to write it", () => {
  const condition = (source) => asCondition(evaluate(parseExpression(source), frame), parseExpression(source));
  expect(condition("status - 1")).toEqual(Float64Array.of(0, 1, 0));
  expect(refusalOf(() => condition("status")).message).toBe(
    "A condition must be TRUE or FALSE, or 0 or 1, but status has the values 1, 2, at position 1. " +
      "Say which value counts, as in status == 2.",
  );
  expect(refusalOf(() => condition("cell")).message).toContain('cell == "adeno"');
  expect(refusalOf(() => asNumbers(frame.columns.get("seen"), parseExpression("seen"))).code).toBe("TYPE_MISMATCH");
});

test("levels go as declared, numbers by value and text by code point, and unused ones are dropped", () => {
  expect(asFactor(frame.columns.get("cell")).levels).toEqual(["small", "adeno"]);
  expect(asFactor(numbers([10, 9, 0.1 + 0.2, 0.3, -0, 0])).levels).toEqual(["0", "0.3", "9", "10"]);
  expect(asFactor(frame.columns.get("patient")).levels).toEqual(["100000", "\uFF5E", "\u{1F600}"]);
});

test("constants have a literal value, and nothing else has", () => {
  const values = ["-1", "1/4", "'later'", "TRUE", "NA", "age", "c(1, 2)"].map((source) =>
    literalValue(parseExpression(source)),
  );
  expect(values).toEqual([-1, 0.25, "later", true, undefined, undefined, undefined]);
});
