import { differential } from "./harness/differential.js";
import { anyModel, COEFFICIENT, caseOf } from "./survival/cases.js";

differential("subgroup-effects", {
  effects: {
    count: 30,
    makeCase(random) {
      const [terms, term] = random.pick([
        ["x", "x"],
        ["marker + z", "marker"],
        ["x + arm", "armtreated"],
      ]);
      return caseOf(
        "subgroupEffects",
        { ...anyModel(random, terms), term, by: random.sample(["site", "occasion == 1", "before > 50"], 2) },
        `n overall { ${COEFFICIENT} } warnings { code }
         factors { missing levels { key n effect { ${COEFFICIENT} } } interaction { statistic df p } holmP }`,
      );
    },
    printed: ({ warnings, overall, factors }) =>
      warnings.every(({ code }) => code.startsWith("FEW_"))
        ? [overall, factors.map(({ missing, ...rest }) => rest)]
        : undefined,
  },
});
