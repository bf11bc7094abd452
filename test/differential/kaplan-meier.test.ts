import { differential } from "./harness/differential.js";
import { caseOf, survivalResponse } from "./survival/cases.js";

const INTERVAL = "{ estimate lower upper }";
const POINT = "{ time atRisk events censored survival standardError lower upper }";

differential("kaplan-meier", {
  curves: {
    count: 40,
    makeCase(random) {
      const groups = random.pick(["1", "arm", "site", "stage", "arm + flag", "I(x > 0)"]);
      const response = survivalResponse(random);
      const strata = groups !== "1" && random.chance(0.3) ? " + strata(retest)" : "";
      const { args, ...rest } = caseOf(
        "kaplanMeier",
        { formula: `${response} ~ ${groups}${strata}`, level: random.pick([0.95, 0.8]) },
        `n excluded logRank { statistic df p } curves { group n events median ${INTERVAL} steps ${POINT}
         at(times: [0.5, 3, 7.25, 40]) ${POINT} restrictedMean(horizon: 12) ${INTERVAL} }`,
      );
      return { ...rest, args: { ...args, response, groups, strata } };
    },
    printed: ({ logRank, curves }) => [
      logRank?.df > 0 ? logRank : null,
      curves.map(({ n, events, median, steps }) => [n, events, median, steps.map(({ censored, ...step }) => step)]),
    ],
  },
});
