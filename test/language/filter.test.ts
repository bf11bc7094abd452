import { expect, test } from "vitest";
import { evaluate } from "../../src/language/evaluate.js";
import { filterExpression } from "../../src/language/filter.js";
import { printExpression } from "../../src/language/print.js";
import { category, dates, frameOf, numbers, refusalOf, valuesIn, valuesOf } from "./frames.js";

const awkward = 'it\'s "odd"\\\n';
const frame = frameOf({
  age: numbers([-1, 0.1 + 0.2, 70, null]),
  "a `b`": category(["x", awkward, null, "x"]),
  seen: dates(["2023-12-31", "2024-01-01", null, "2024-06-01"]),
});
const old = { variable: "age", atLeast: 70 };

test.each([
  [{ variable: "age", above: -1, atMost: 70, below: null, all: null }, [1, 2]],
  [{ variable: "age", equals: 0.1 + 0.2 }, [1]],
  [{ variable: "age", equals: 0.3 }, []],
  [{ variable: "age", below: 0 }, [0]],
  [{ variable: "a `b`", equals: awkward }, [1]],
  [{ variable: "a `b`", in: ["x"] }, [0, 3]],
  [{ not: { variable: "a `b`", in: ["x"] } }, [1]],
  [{ variable: "seen", atLeast: "2024-01-01" }, [1, 3]],
  [{ variable: "age", missing: false }, [0, 1, 2]],
  [{ not: old }, [0, 1]],
  [{ any: [old, { variable: "age", missing: true }], not: { variable: "seen", missing: true } }, [3]],
  [{ all: [{ not: { any: [old, { variable: "age", below: 0 }] } }] }, [1]],
  [{ any: Array.from({ length: 900 }, (_, age) => ({ variable: "age", equals: age })) }, [2]],
])("filter %# keeps its rows, also when printed and parsed again", (filter, kept) => {
  const expression = filterExpression(filter);
  const holds = valuesOf(evaluate(expression, frame));
  expect(holds.flatMap((value, row) => (value ? row : []))).toEqual(kept);
  expect(valuesIn(frame, printExpression(expression))).toEqual(holds);
});

test.each([
  [{}, "filter is empty"],
  [{ all: [old, { any: [] }] }, "filter.all[1].any is an empty list"],
  [{ variable: "age" }, "names age but has no condition"],
  [{ not: { equals: 1 } }, "filter.not has a condition but names no variable"],
  [{ variable: "age", equals: [1] }, "filter.equals must be a number, a string or a boolean"],
  [{ variable: "age", in: [1, "a"] }, "mixes types"],
  [{ ...old, missing: true }, "a missing value that also meets a condition"],
])("%j is refused", (filter, message) => {
  expect(refusalOf(() => filterExpression(filter))).toEqual({
    code: "BAD_ARGUMENT",
    message: expect.stringContaining(message),
  });
});

test("deep nesting is refused", () => {
  const deep = Array.from({ length: 10_000 }).reduce((inner) => ({ not: inner }), old);
  expect(refusalOf(() => filterExpression(deep)).code).toBe("LIMIT_EXCEEDED");
});
