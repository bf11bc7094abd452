import { expect, test } from "vitest";
import { type Column, isCoded } from "../../src/compute/column.js";
import { captureRefusal } from "../../src/compute/refusal.js";
import { evaluate } from "../../src/language/evaluate.js";
import { designMatrix } from "../../src/language/formula/design-matrix.js";
import { modelFrame } from "../../src/language/formula/model-frame.js";
import { newRowsFrame, newRowsPredictors } from "../../src/language/formula/new-rows.js";
import { asFactor } from "../../src/language/levels.js";
import { parseExpression, parseFormula } from "../../src/language/parse.js";
import { printExpression } from "../../src/language/print.js";
import { rStandIns } from "../../src/language/r/stand-ins.js";
import { rExpression, rFormula } from "../../src/language/r/translate.js";
import { category, dates, frameOf, logicals, numbers, valuesOf } from "../language/frames.js";
import { type DataSet, simulateDataSet } from "./harness/data-set.js";
import { differences } from "./harness/differences.js";
import { Random } from "./harness/random.js";
import { randomChain, randomExpression, randomTerms } from "./harness/random-expressions.js";
import { runReference } from "./harness/run-r.js";
import { SCALE, SEED, TIMEOUT } from "./harness/settings.js";

const dataSets = Array.from({ length: 30 }, (_, i) => simulateDataSet(new Random(`language ${SEED} ${i}`)));
const frames = dataSets.map(asFrame);

function asFrame({ rows }: DataSet) {
  const columns = Object.keys(rows[0]).map((name) => {
    const values = rows.map((row) => row[name]);
    if (name === "site") return [name, category(values, ["east", "north", "south", "west"])];
    if (name === "arm") return [name, category(values, ["control", "treated"])];
    if (name === "subject") return [name, category(values)];
    return [name, (name === "enrolled" ? dates : ["flag", "retest"].includes(name) ? logicals : numbers)(values)];
  });
  return frameOf(Object.fromEntries(columns));
}

function described(column: Column) {
  if (isCoded(column)) return { values: valuesOf(column), levels: asFactor(column).levels };
  const values = Array.from(column.values, (value) => (Number.isFinite(value) ? value : null));
  const infinite = Array.from(column.values, (value) => (Math.abs(value) === Infinity ? Math.sign(value) : 0));
  return { type: column.type, values, infinite };
}

function describedDesign({ names, columns, terms, intercept }) {
  const assign = [...(intercept ? [0] : []), ...terms.flatMap((term, i) => term.columns.map(() => i + 1))];
  return {
    names,
    columns: columns.map((column) => Array.from(column)),
    labels: terms.map(({ label }) => label),
    assign,
  };
}

/** `makeCase` gives R's arguments and our own answer. A refusal of ours must be R's too, or match `chosenRefusals`. */
async function compareWithR(name: string, count: number, chosenRefusals: RegExp, makeCase) {
  const cases = Array.from({ length: Math.ceil(count * SCALE) }, (_, i) => {
    const { args, answer } = makeCase(new Random(`${name} ${SEED} ${i}`), i % frames.length);
    return { dataSet: (i % frames.length) + 1, ours: captureRefusal(answer), args };
  });
  const outcomes = await runReference(
    "language",
    dataSets,
    cases.map(({ dataSet, args }) => ({ dataSet, args })),
  );
  let compared = 0;
  const problems = cases.flatMap(({ args, dataSet, ours }, i) => {
    const { value, refused, skipped } = outcomes[i];
    const report = (lines: string[]) => lines.slice(0, 1).map((line) => `${args.text} on data set ${dataSet}: ${line}`);
    if (skipped) return [];
    if ("refusal" in ours)
      return refused || chosenRefusals.test(ours.refusal.message) ? [] : report([ours.refusal.message]);
    if (refused) return report([`R stops: ${refused}`]);
    compared++;
    return report(differences(ours.value, value, 1e-11));
  });
  expect(problems.slice(0, 20)).toEqual([]);
  expect(compared).toBeGreaterThan(cases.length / 2);
}

function expressionCase(text: string, isPlainR: boolean, dataSet: number) {
  const args: Record<string, unknown> = { kind: "expression", text, isPlainR };
  const answer = () => {
    const expression = parseExpression(text);
    const code = rExpression(expression);
    Object.assign(args, { code, standIns: rStandIns(code, frames[dataSet].columns.values()) });
    const result = described(evaluate(expression, frames[dataSet]));
    return { deparsed: printExpression(expression), plain: isPlainR ? result : null, translated: result };
  };
  return { args, answer };
}

test("operators without brackets parse, print and evaluate as in R", { timeout: TIMEOUT }, () =>
  compareWithR("chains", 1500, /^$/, (random, dataSet) => expressionCase(randomChain(random), true, dataSet)),
);

test("expressions, and their translations, evaluate as in R", { timeout: TIMEOUT }, () =>
  compareWithR("expressions", 3000, /has no level "2" in these rows|position of a level/, (random, dataSet) => {
    const isPlainR = random.chance(0.6);
    return expressionCase(randomExpression(random, isPlainR), isPlainR, dataSet);
  }),
);

const VARIABLES = [
  "x",
  "z",
  "arm",
  "site",
  "flag",
  "factor(stage)",
  "I(x > 1)",
  "log(weight)",
  "cut(y, 3)",
  "scale(y)",
];

test("formulas give R's terms and model matrix", { timeout: TIMEOUT }, () =>
  compareWithR("formulas", 800, /may have 500 columns|no term to combine|No row is complete/, (random, dataSet) => {
    const terms = randomTerms(random, random.sample(VARIABLES, random.integer(2, 4)));
    const text = `before ~ ${random.pick(["#", "#", "#", "0 + #", "# - 1", "-1 + # + 1"]).replace("#", terms)}`;
    const contrasts = random.pick(["treatment", "treatment", "sum"] as const);
    const answer = () => describedDesign(designMatrix(modelFrame(parseFormula(text), frames[dataSet]), { contrasts }));
    return { args: { kind: "formula", text, contrasts }, answer };
  }),
);

test("a design for some of the terms is that of the formula less the others", { timeout: TIMEOUT }, () =>
  compareWithR("subsets", 200, /No row is complete/, (random, dataSet) => {
    const [a, b, c] = random.sample(["x", "arm", "site", "flag", "factor(stage)"], 3);
    const full = `before ~ ${random.pick(["", "0 + "])}${a} * ${b} * ${c}`;
    const dropped = random.sample(
      [a, b, c, `${a}:${b}`, `${a}:${c}`, `${b}:${c}`, `${a}:${b}:${c}`],
      random.integer(1, 5),
    );
    const answer = () => {
      const model = modelFrame(parseFormula(full), frames[dataSet]);
      const terms = model.formula.terms.map(({ label }) => label).filter((label) => !dropped.includes(label));
      return describedDesign(designMatrix(model, { terms }));
    };
    return { args: { kind: "formula", text: [full, ...dropped].join(" - "), contrasts: "treatment" }, answer };
  }),
);

test("a Cox model's design is coded as by coxph", { timeout: TIMEOUT }, () =>
  compareWithR("cox", 200, /No row is complete/, (random, dataSet) => {
    const [a, b] = random.sample(["x", "z", "site", "flag"], 2);
    const s = random.pick(["strata(arm)", "strata(stage)", "strata(arm, stage)"]);
    const terms = [
      `${a} * ${s} + ${b}`,
      `${a}:${s}`,
      `${s}/${a}`,
      `${a} * ${b} + ${s}`,
      `${a}:${b}`,
      `${a} + ${b} - 1`,
    ];
    const text = `Surv(time, event) ~ ${random.pick(terms)}`;
    const answer = () =>
      describedDesign(designMatrix(modelFrame(parseFormula(text), frames[dataSet]), { absorbIntercept: true }));
    return { args: { kind: "cox", text }, answer };
  }),
);

test("new rows that copy some of the cohort's get those rows of R's design", { timeout: TIMEOUT }, () =>
  compareWithR("new rows", 300, /No row is complete|is not finite/, (random, dataSet) => {
    const summarising = ["I(x - mean(x))", "I(y > median(y))", "I(scale(y)^2)", "factor(stage, labels = 'stage')"];
    const others = [
      "as.numeric(factor(arm))",
      "relevel(site, 'north')",
      "cut(y, quantile(y, 0:2/2), include = TRUE)",
      "enrolled",
    ];
    const text = `before ~ ${random.sample([...VARIABLES, ...summarising, ...others], 2).join(random.pick([" + ", " * "]))}`;
    const args: Record<string, unknown> = { kind: "newRows", text };
    const answer = () => {
      const model = modelFrame(parseFormula(text), frames[dataSet]);
      const chosen = random.sample(Array.from(model.rows.keys()), 2);
      const newRows = newRowsFrame(
        model,
        chosen.map((i) => dataSets[dataSet].rows[model.rows[i]]),
      );
      const code = rFormula(parseFormula(text));
      Object.assign(args, { code, standIns: rStandIns(code, frames[dataSet].columns.values()), chosen });
      return describedDesign(designMatrix(newRowsPredictors(model, newRows)));
    };
    return { args, answer };
  }),
);
