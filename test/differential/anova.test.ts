import { differential } from "./harness/differential.js";

const WITH_FACTORS_ONLY = ["site", "arm * site", "site + arm", "flag * factor(stage)", "site / arm", "0 + site + flag"];
const ANY = [
  ...WITH_FACTORS_ONLY,
  "x * arm + site",
  "z + site",
  "site + x + I(2 * x)",
  "arm * site * flag",
  "arm:site",
];
const TUKEY_TERMS = [
  ["site", "site"],
  ["arm * site", "site"],
  ["arm * site", "arm:site"],
  ["x + site", "site"],
  ["site + flag + x", "flag"],
  ["factor(stage) + arm * site", "arm:site"],
  ["arm * flag * site", "flag:site"],
  ["site / arm", "site:arm"],
  ["0 + arm + site", "site"],
];
const F_TEST = "{ statistic df dfResidual p }";

const tableOf = (type) => ({
  count: 12,
  makeCase(random) {
    const formula = `y ~ ${random.pick(ANY)}${random.chance(0.1) ? " + offset(exposure)" : ""}`;
    return {
      field: `anova(formula: "${formula}", type: ${type})`,
      select: "n terms { term df sumOfSquares f p partialEtaSquared } residual { df sumOfSquares }",
      args: { formula, type },
    };
  },
  printed: ({ terms, residual }) =>
    residual.sumOfSquares > 0 ? { terms: terms.filter(({ df }) => df > 0), residual } : undefined,
});

differential("anova", {
  typeI: tableOf("I"),
  typeII: tableOf("II"),
  typeIII: tableOf("III"),
  tukey: {
    count: 18,
    makeCase(random) {
      const [predictors, term] = random.pick(TUKEY_TERMS);
      const args = { formula: `y ~ ${predictors}`, term, level: random.pick([0.95, 0.99]) };
      return {
        field: `anova(formula: "${args.formula}", type: ${random.pick(["I", "II", "III"])}, level: ${args.level})`,
        select: `tukey(term: "${term}") { contrast estimate lower upper p }`,
        args,
      };
    },
  },
  cells: {
    count: 12,
    makeCase(random) {
      const formula = `y ~ ${random.pick(WITH_FACTORS_ONLY)}`;
      const select = `levene ${F_TEST} aboutMean: levene(centre: MEAN) ${F_TEST} welch ${F_TEST}`;
      return { field: `anova(formula: "${formula}")`, select, args: { formula } };
    },
    printed: ({ levene, welch }) => [levene, welch].filter(({ p }) => p !== null),
  },
});
