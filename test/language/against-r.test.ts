import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { asFactor } from "../../src/language/coerce.js";
import { evaluate } from "../../src/language/evaluate.js";
import { designMatrix } from "../../src/language/formula/design-matrix.js";
import { modelFrame } from "../../src/language/formula/model-frame.js";
import { parseExpression, parseFormula } from "../../src/language/parse.js";
import { printExpression } from "../../src/language/print.js";
import { category, dates, frameOf, logicals, numbers, valuesOf } from "./frames.js";

const r = JSON.parse(readFileSync(new URL("../reference/language.json", import.meta.url), "utf8"));
const frame = frameOf({
  ...Object.fromEntries(["x", "dose", "time", "event"].map((name) => [name, numbers(r.data[name])])),
  arm: category(r.data.arm, ["placebo", "drug", "unused"]),
  site: category(r.data.site),
  flag: logicals(r.data.flag),
  seen: dates(r.data.seen),
});
const closely = (values) => values.map((value) => (typeof value === "number" ? expect.closeTo(value, 10) : value));

test.each(Object.entries(r.expressions))("evaluates %s as R does", (source, { values, levels }) => {
  const column = evaluate(parseExpression(source), frame);
  expect(valuesOf(column)).toEqual(closely(values));
  if (levels) expect(asFactor(column).levels).toEqual(levels);
});

test.each(Object.entries(r.deparsed))("prints %s as R does", (source, deparsed) => {
  expect(printExpression(parseExpression(source))).toBe(deparsed);
});

test.each([
  ...Object.entries(r.designs).map(([terms, design]) => [`time ~ ${terms}`, {}, design]),
  ...Object.entries(r.sumDesigns).map(([terms, design]) => [`time ~ ${terms}`, { contrasts: "sum" }, design]),
  ...Object.entries(r.coxDesigns).map(([terms, design]) => [
    `Surv(time, event) ~ ${terms}`,
    { absorbIntercept: true },
    design,
  ]),
])("codes %s with %o as R does", (formula, options, expected) => {
  const { names, columns } = designMatrix(modelFrame(parseFormula(formula), frame), options);
  expect(names).toEqual(expected.names);
  expect(columns.flatMap((column) => Array.from(column))).toEqual(closely(expected.values));
});
