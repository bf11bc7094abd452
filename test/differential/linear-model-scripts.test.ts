// The scripts that the random trials do not reach: those of reduced models, and of models that R cannot fit as written.
import { beforeAll, expect, test } from "vitest";
import { useServer } from "../support/server.js";
import { unprinted } from "./harness/printed-numbers.js";
import { Random } from "./harness/random.js";
import { runScripts } from "./harness/run-r.js";
import { TIMEOUT } from "./harness/settings.js";

const server = useServer();

beforeAll(async () => {
  const random = new Random("linear model scripts");
  const column = (value) => Array.from({ length: 60 }, (_, row) => value(row));
  const x = column(() => random.normal());
  await server.importPatients("simulated", {
    x,
    y: column((row) => 3 * x[row] + (row % 5) + random.normal()),
    outcome: column((row) => x[row] + random.normal() > 0),
    noise: column((row) => (row % 7 === 0 ? null : random.normal())),
    year: column(() => random.pick([2020, 2020.5, 2021])),
    "study arm": column(() => random.pick(['a "b"', "c-d", "é"])),
    cohort: column((row) => `c${row % 5}`),
    only: column(() => "same"),
  });
});

const REGRESSION = "rScript n deviance aic coefficients { estimate standardError p lower } dropTests { statistic p }";
const ANOVA = "rScript terms { f p }";
const MIXED = "rScript sigma groupSd coefficients { estimate standardError p }";
const reduced = (fields) => `reduced(alpha: 0.001) { model { ${fields} } }`;

const FIELDS = [
  `regression(formula: "y ~ x * noise + cohort", weights: "year - 2020") { ${reduced(REGRESSION)} }`,
  `regression(formula: "outcome ~ x + noise + offset(year - 2020)", family: BINOMIAL) { ${reduced(REGRESSION)} }`,
  `regression(formula: "y ~ noise") { ${reduced(REGRESSION)} }`,
  `regression(formula: "y ~ 0 + noise") { ${reduced("rScript n deviance aic")} }`,
  `regression(formula: "y ~ x * only + \`study arm\`", weights: "2") { ${REGRESSION.replace(/dropTests.*/, "")} }`,
  `regression(formula: "y ~ 0 + only + x", weights: "outcome") { ${REGRESSION.replace(/dropTests.*/, "")} }`,
  `regression(formula: "y ~ year + I(year^2)") { ${REGRESSION} }`,
  `anova(formula: "y ~ year + I(year^2) + cohort", type: I) { ${ANOVA} tukey(term: "cohort") { lower p } }`,
  `anova(formula: "y ~ \`study arm\` * outcome", type: III) { ${ANOVA} tukey(term: "study arm") { lower p } levene { p } }`,
  `anova(formula: "scale(y) ~ only + cohort") { ${ANOVA} tukey(term: "cohort") { estimate p } welch { p } }`,
  `mixedModel(formula: "y ~ x + only + (1 | cohort)") { ${MIXED} }`,
  `mixedModel(formula: "outcome ~ x + (1 | cohort)") { ${MIXED} }`,
];

test(
  "each script prints its model's numbers",
  async () => {
    const models = [];
    for (const field of FIELDS) {
      const { result } = await server.cohort("simulated", `result: ${field}`);
      models.push(result.reduced?.model ?? result);
    }
    const runs = await runScripts(models.map(({ rScript }) => ({ script: rScript })));
    for (const [i, { output, error }] of runs.entries()) {
      expect.soft(error ?? unprinted(models[i], output, 1e-5), FIELDS[i]).toEqual([]);
    }
  },
  TIMEOUT,
);
