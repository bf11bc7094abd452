import { expect, test } from "vitest";
import { evaluateByGroup } from "../../src/language/evaluate-groups.js";
import { parseExpression } from "../../src/language/parse.js";
import { category, frameOf, numbers, refusalOf, valuesOf } from "./frames.js";

const frame = frameOf({
  x: numbers([1, 10, 3, null, 8, 99, null]),
  arm: category(["a", "b", "a", "b", "a", "a", null]),
  framing: category(["fixed", "fixed", "free", "free", "fixed", "free", "free"]),
});
// Group 1 is empty, group 3 has no known x, and one row is in no group.
const byGroup = (source) =>
  valuesOf(evaluateByGroup(parseExpression(source), frame, Int32Array.of(0, 2, 0, 2, 0, -1, 3), 4));

test.each([
  ["mean(x)", [4, null, 10, null]],
  ["max(x) - min(x)", [7, null, 0, null]],
  ["sd(x)", [Math.sqrt(13), null, null, null]],
  ["median(x) + quantile(x, 0.75)", [8.5, null, 20, null]],
  ["sum(x)", [12, null, 10, 0]],
  ["mean(ifelse(framing == 'fixed', x, NA))", [4.5, null, 10, null]],
  ["sum(x > mean(x))", [1, null, 0, 0]],
  ["mean(x, na.rm = FALSE)", [4, null, null, null]],
  ["ifelse(mean(x) > 5, arm, 'low')", ["low", null, "b", null]],
  ["arm", ["a", null, "b", null]],
  ["1", [1, null, 1, 1]],
])("%s", (source, expected) => {
  expect(byGroup(source)).toEqual(expected);
});

test("a bare variable that varies within a group is refused", () => {
  expect(refusalOf(() => byGroup("x - mean(x)"))).toEqual({
    code: "BAD_VALUE",
    message: "x varies within a group. Summarise it, as in mean(x), or group by it too.",
    position: 1,
    rows: [0, 2],
  });
});

test.each(["mean(scale(x))", "quantile(x, c(0.1, 0.9))", "mean(cut(x, 2, labels = FALSE))"])(
  "%s is refused",
  (source) => {
    expect(refusalOf(() => byGroup(source))).toBeDefined();
  },
);
