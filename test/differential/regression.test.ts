import { differential } from "./harness/differential.js";

const PREDICTORS = [
  "x",
  "x + z + arm",
  "arm * site",
  "x * arm + site",
  "site + site:x",
  "0 + site + x",
  "0 + x + z",
  "factor(stage) * flag",
  "(x + z + arm)^2",
  "x + I(2 * x) + retest",
  "I(before + 2000) + I((before + 2000)^2)",
  "I(x / 1e6) + I(before + 1e6) + flag",
  "1",
];
const WEIGHTS = [undefined, undefined, "weight", "stage", "stage - 1"];
const RESPONSES = { GAUSSIAN: ["y"], BINOMIAL: ["outcome", "event", "y > 10"], POISSON: ["count", "event"] };
const NEW_ROWS = [
  { x: 0.5, z: 2, before: 50, exposure: 2, stage: 2, arm: "control", site: "north", flag: true, retest: false },
  { x: -1, z: 3, before: 47, exposure: 1, stage: 1, arm: "treated", site: "south", flag: false, retest: true },
];

const TEST = "{ statistic df p }";
const TERM_TESTS = "{ term statistic df p }";
const INTERVAL = "{ estimate lower upper }";
const FIT = `n excluded warnings { code } deviance aic rSquared adjustedRSquared sigma f { statistic df dfResidual p }
  coefficients { term estimate standardError statistic p lower upper ratio ${INTERVAL} } dropTests ${TERM_TESTS}`;

function randomModel(random, family) {
  const offset = random.chance(family === "POISSON" ? 0.6 : 0.2) ? " + offset(log(exposure))" : "";
  const formula = `${random.pick(RESPONSES[family])} ~ ${random.pick(PREDICTORS)}${offset}`;
  const weights = random.pick(WEIGHTS);
  const level = random.pick([0.95, 0.9]);
  const weighted = weights ? `, weights: "${weights}"` : "";
  return {
    field: `regression(formula: "${formula}", family: ${family}, level: ${level}${weighted})`,
    args: { formula, family, weights, level },
  };
}

/** Where an estimate runs away, or the fit is exact, R prints whatever its rounding leaves. */
function printed({ excluded, warnings, nullDeviance, ...numbers }) {
  return warnings.some(({ code }) => code === "INFINITE_ESTIMATE" || code === "PERFECT_FIT") ? undefined : numbers;
}

const anyFamily = (random) => random.pick(Object.keys(RESPONSES));

const fitIn = (family, count) => ({
  count,
  makeCase: (random) => ({ ...randomModel(random, family), select: `${FIT} nullDeviance likelihoodRatio ${TEST}` }),
  printed,
});

differential("regression", {
  linear: fitIn("GAUSSIAN", 30),
  logistic: fitIn("BINOMIAL", 30),
  poisson: fitIn("POISSON", 20),
  residuals: {
    count: 15,
    hasScript: false,
    makeCase: (random) => ({
      ...randomModel(random, anyFamily(random)),
      select: `fitted residuals qqPoints { theoretical sample }
        ${["RESPONSE", "PEARSON", "DEVIANCE", "STANDARDIZED"].map((type) => `${type}: residuals(type: ${type})`)}`,
    }),
  },
  predictions: {
    count: 15,
    hasScript: false,
    makeCase(random) {
      const { field, args } = randomModel(random, anyFamily(random));
      const used = (row) => Object.entries(row).filter(([name]) => new RegExp(`\\b${name}\\b`).test(args.formula));
      const rows = NEW_ROWS.map(
        (row) => `{ ${used(row).map(([name, value]) => `${name}: ${JSON.stringify(value)}`)} }`,
      );
      const fields = `estimate standardError confidence ${INTERVAL} prediction ${INTERVAL}`;
      return { field, args: { ...args, rows: NEW_ROWS }, select: `predictions(rows: [${rows}]) { ${fields} }` };
    },
  },
  reduction: {
    count: 15,
    hasScript: false,
    makeCase(random) {
      const { field, args } = randomModel(random, anyFamily(random));
      const alpha = random.pick([0.05, 0.3]);
      const select = `reduced(alpha: ${alpha}) { removed ${TERM_TESTS} terms model { ${FIT} } }`;
      return { field, args: { ...args, alpha }, select };
    },
  },
});
