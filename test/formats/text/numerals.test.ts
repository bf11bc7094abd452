import fc from "fast-check";
import { expect, test } from "vitest";
import { numeralKind, parseNumeral } from "../../../src/formats/text/numerals.js";

test.each([
  ["12", "any", 12, 12],
  ["−1 234", "any", -1234, -1234],
  ["1e-3", "any", 0.001, 0.001],
  ["0.125", ".", 0.125, Number.NaN],
  ["1,5", ",", Number.NaN, 1.5],
  ["1,234", "ambiguous", 1234, 1.234],
  ["-1.234", "ambiguous", -1.234, -1234],
  ["1,234.5", ".", 1234.5, Number.NaN],
  ["1.234.567", ",", Number.NaN, 1234567],
  ["1'234.50", ".", 1234.5, Number.NaN],
  ["12,34,567", ".", 1234567, Number.NaN],
  ...["", "-", "1,23,4", "0x10", "Infinity", "1.2.3", "1 2"].map((text) => [text, undefined, Number.NaN, Number.NaN]),
])("%j", (text, ...expected) => {
  expect([numeralKind(text), parseNumeral(text, "."), parseNumeral(text, ",")]).toEqual(expected);
});

test("a numeral gives the very double that JavaScript's own parser does", () => {
  const numeral = fc.oneof(
    fc.stringMatching(/^-?\d{1,9}\.\d{1,9}$/),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  );
  fc.assert(
    fc.property(numeral, (text) => {
      expect([parseNumeral(text, "."), parseNumeral(text.replace(".", ","), ",")]).toEqual([+text, +text]);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
