import { expect, test } from "vitest";
import { completeRows } from "../../src/language/complete-rows.js";
import { parseExpression } from "../../src/language/parse.js";
import { category, frameOf, numbers, refusalOf, valuesOf } from "./frames.js";

const frame = frameOf({
  x: numbers([0, 1, -4, 7]),
  y: numbers([null, 2, 3, 4]),
  arm: category(["a", "b", "a", null]),
});
const complete = (...sources) => completeRows(sources.map(parseExpression), frame);

test("summaries are of all rows, and then incomplete rows go", () => {
  const { columns, rows, excluded, warnings } = complete("x - mean(x)", "y", "arm");
  expect(columns.map(valuesOf)).toEqual([
    [0, -5],
    [2, 3],
    ["b", "a"],
  ]);
  expect({ rows, excluded, warnings }).toEqual({ rows: Int32Array.of(1, 2), excluded: 2, warnings: [] });
});

test("nothing is copied if all rows are complete", () => {
  expect(complete("x").columns[0]).toBe(frame.columns.get("x"));
});

test.each([
  "log(abs(x))",
  "1/x",
  "x/x",
  "x%%x",
  "x * log(abs(x))",
  "I(x/x > 1)",
  "factor(x/x)",
  "ifelse(x < 5, x/x, 0)",
])("%s is refused, with its rows", (source) => {
  expect(refusalOf(() => complete(source))).toMatchObject({
    code: "BAD_VALUE",
    message: expect.stringContaining(`${source} is not finite in 1 row,`),
    rows: [0],
  });
});

test("scaling a constant is a division by zero", () => {
  expect(refusalOf(() => complete("scale(x * 0)")).rows).toEqual([0, 1, 2, 3]);
});

test.each([
  [["ifelse(x > 0, log(x), 0)"], 0],
  [["ifelse(x != 0, x/x, NA)"], 1],
  [["1/x", "y"], 1],
  [["x/x + y"], 1],
  [["is.na(x/x)"], 0],
])("a fault in %s reaches no row that is used", (sources, excluded) => {
  expect(complete(...sources)).toMatchObject({ excluded, warnings: [] });
});

test("the root of a negative number is missing, with a warning", () => {
  expect(complete("sqrt(x) + 1")).toMatchObject({
    excluded: 1,
    warnings: [{ code: "UNDEFINED_VALUES", message: "sqrt(x) + 1 is undefined in 1 row, left out as missing." }],
  });
});

test("with no complete row, the refusal says what is missing", () => {
  expect(refusalOf(() => complete("y", "ifelse(x == 0, 1, NA)"))).toEqual({
    code: "NO_ROWS",
    message: "No row is complete: of 4 rows, ifelse(x == 0, 1, NA) is missing in 3; y is missing in 1.",
  });
  expect(refusalOf(() => completeRows([], frameOf({ x: numbers([]) }))).code).toBe("NO_ROWS");
});
