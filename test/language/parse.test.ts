import fc from "fast-check";
import { expect, test } from "vitest";
import { allOf, conjuncts } from "../../src/language/conditions.js";
import { parseExpression, parseFormula } from "../../src/language/parse.js";
import { BINARY_PRECEDENCE } from "../../src/language/precedence.js";
import { printExpression, printFormula } from "../../src/language/print.js";
import { mapChildren, withoutParentheses } from "../../src/language/tree.js";
import { frameOf, numbers, refusalOf, valuesIn } from "./frames.js";

test.each([
  ["sex = 1", 5, "Expected an operator or the end but found =", "Write == to compare."],
  ["a && b", 3, "Unexpected &&", "Write & for 'and'."],
  ["a OR b", 3, "Expected an operator or the end but found OR", "Write | for 'or'."],
  [
    "x<-1",
    2,
    "Unexpected <-",
    "Nothing can be assigned here. To compare with a negative number, leave a space: x < -1.",
  ],
  ["1 < x < 3", 7, "Comparisons cannot be chained", "Write a < x & x < b."],
  ["arm == ‘a’", 8, "Unexpected ‘", "Write text in straight quotes: 'text'."],
  ["d$age", 2, "Unexpected $", "Name a variable on its own; to choose rows, use a filter or ifelse()."],
  [
    "wt loss",
    4,
    "Expected an operator or the end but found loss",
    "Put a name with spaces or a leading digit in backticks.",
  ],
  ["y ~ x", 3, "Expected an operator or the end but found ~", "Only a formula has a ~, and just one."],
  ["'a\\q'", 3, "Unknown escape \\q", "Write a backslash as \\\\."],
  ["log(x", 6, "Expected ) but found the end", ""],
  ["x == 'a", 6, "The quote ' is never closed", ""],
  ["c(1,)", 5, "Expected a value but found )", ""],
  ["", 1, "Expected a value but found the end", ""],
])("refuses %s", (source, position, cause, hint) => {
  const message = `${cause}, at position ${position}. ${hint}`.trim();
  expect(refusalOf(() => parseExpression(source))).toEqual({ code: "SYNTAX_ERROR", message, position });
});

test("a formula needs an outcome and one ~", () => {
  expect(printFormula(parseFormula("Surv(t,s==2)~a*b+(1|g)"))).toBe("Surv(t, s == 2) ~ a * b + (1 | g)");
  expect(refusalOf(() => parseFormula("~ x")).message).toMatch(/^The outcome is missing/);
  expect(refusalOf(() => parseFormula("y = x")).message).toMatch(/^Expected ~, at position 3/);
  expect(refusalOf(() => parseFormula("y ~ a ~ b")).position).toBe(7);
});

test.each([
  ["brackets", `${"(".repeat(20_000)}x${")".repeat(20_000)}`],
  ["signs", `${"-".repeat(50_000)}x`],
  ["powers", `x${"^x".repeat(30_000)}`],
  ["sums", `x${"+x".repeat(30_000)}`],
  ["calls", `pmax(${"log(x),".repeat(3000)}x)`],
  ["characters", "x".repeat(100_001)],
])("too many %s are refused, without overflowing the stack", (_, source) => {
  expect(refusalOf(() => parseExpression(source)).code).toBe("LIMIT_EXCEEDED");
});

test("the longest chain and a long list can be sent to a worker, printed and evaluated", () => {
  const frame = frameOf({ x: numbers([2]) });
  const chain = `x${" + x".repeat(599)}`;
  expect(printExpression(structuredClone(parseExpression(chain)))).toBe(chain);
  expect(valuesIn(frame, chain)).toEqual([1200]);
  expect(valuesIn(frame, `-x %in% c(${Array.from({ length: 10_000 }, (_, i) => -i).join(",")})`)).toEqual([true]);
});

test("a top-level & parts conditions, and they can be joined again", () => {
  const parts = conjuncts(parseExpression("a & (b & c) & !d"));
  expect(parts.map(printExpression)).toEqual(["a", "(b & c)", "!d"]);
  expect(conjuncts(parseExpression("a & b | c"))).toHaveLength(1);
  expect(printExpression(allOf([parseExpression("a | b"), parts[2]]))).toBe("(a | b) & !d");
  expect(printExpression(allOf([]))).toBe("TRUE");
});

const anyText = fc.oneof(
  fc.string({ unit: "binary", minLength: 1 }),
  fc.constantFrom("TRUE", "NA", "a`b", "\\", ".5", "..."),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 5 },
    fc.record({ kind: fc.constant("name"), name: anyText }),
    fc.record({ kind: fc.constant("text"), value: anyText }),
    fc.record({ kind: fc.constant("number"), value: fc.double({ min: 0, noNaN: true }) }),
    fc.record({ kind: fc.constant("unary"), operator: fc.constantFrom("-", "+", "!"), operand: tie("tree") }),
    fc.record({
      kind: fc.constant("call"),
      name: anyText,
      arguments: fc.array(fc.record({ name: anyText, value: tie("tree") }), { maxLength: 2 }),
    }),
    {
      weight: 4,
      arbitrary: fc.record({
        kind: fc.constant("binary"),
        operator: fc.constantFrom(...Object.keys(BINARY_PRECEDENCE)),
        left: tie("tree"),
        right: tie("tree"),
      }),
    },
  ),
}));
const meaning = (node) => ({ ...mapChildren(withoutParentheses(node), meaning), position: 0 });

test("any tree parses back from its printed form", () => {
  const property = fc.property(tree, (node) => {
    expect(meaning(parseExpression(printExpression(node)))).toEqual(meaning(node));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("any text is evaluated or refused, and never crashes", () => {
  const frame = frameOf({ x: numbers([1, null]) });
  const pieces =
    "x 1 0 NA 'a' ( ( ) ) , , - ! + : == %in% & cut( c( factor( ifelse( quantile( pmin( relevel( round( labels= ` \\ '";
  const sources = fc.array(fc.constantFrom(...pieces.split(" ")), { maxLength: 8 }).map((list) => list.join(""));
  const property = fc.property(sources, (source) => {
    expect(() => refusalOf(() => valuesIn(frame, source))).not.toThrow();
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
