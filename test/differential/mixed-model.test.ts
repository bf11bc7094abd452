import { differential } from "./harness/differential.js";

const PREDICTORS = [
  "1",
  "x",
  "occasion + arm",
  "arm * site",
  "x + z + I(2 * x)",
  "0 + site + x",
  "x + offset(exposure)",
];

differential("mixed-model", {
  randomIntercept: {
    count: 30,
    // lme4 finds its minimum without derivatives.
    tolerance: 1e-5,
    makeCase(random) {
      const group = random.pick(["subject", "subject", "subject", "stage"]);
      const formula = `${random.pick(["y", "y", "before"])} ~ ${random.pick(PREDICTORS)} + (1 | ${group})`;
      const level = random.pick([0.95, 0.8]);
      return {
        field: `mixedModel(formula: "${formula}", level: ${level})`,
        select: `n groups warnings { code } groupSd sigma intraclassCorrelation remlCriterion
          coefficients { term estimate standardError statistic p lower upper }`,
        args: { formula, level },
      };
    },
    printed: ({ coefficients, sigma, groupSd, remlCriterion }) => [coefficients, sigma, groupSd || [], remlCriterion],
    // With a handful of rows lme4 returns wherever its search stops, on a criterion that is flat or has no minimum.
    mayRefuse: ({ message }, { traits }) => traits.has("tiny") && /cannot be estimated|exactly/.test(message),
  },
});
