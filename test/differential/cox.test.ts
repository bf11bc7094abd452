import { differential } from "./harness/differential.js";
import { COEFFICIENT, caseOf, survivalResponse } from "./survival/cases.js";

const TERMS = ["x", "x + arm", "arm * z", "site + x", "factor(stage) + flag", "log(weight) + I(x^2) + z", "x:arm", "1"];
const TEST = "{ statistic df p }";
const POINTS = "at(times: [0.5, 3, 7.25]) { survival lower upper cumulativeHazard }";

function model(random, terms) {
  const specials = [" + strata(retest)", " + offset(log(exposure))", " + cluster(subject)"].filter(() =>
    random.chance(0.3),
  );
  return {
    formula: `${survivalResponse(random)} ~ ${terms}${terms === "1" ? "" : specials.join("")}`,
    ties: random.pick(["EFRON", "BRESLOW"]),
    weights: random.pick([undefined, undefined, "stage", "weight"]),
    level: random.pick([0.95, 0.9]),
  };
}

differential("cox", {
  fit: {
    count: 60,
    makeCase: (random) =>
      caseOf(
        "cox",
        model(random, random.pick(TERMS)),
        `n excluded events warnings { code } coefficients { ${COEFFICIENT} } logLikelihood likelihoodRatio ${TEST}
         wald ${TEST} score ${TEST} concordance concordanceStandardError proportionalHazards { term statistic df p }`,
      ),
    printed: ({ warnings, excluded, ...rest }) =>
      warnings.some(({ code }) => code === "INFINITE_ESTIMATE") ? undefined : rest,
  },
  "curves and residuals": {
    count: 25,
    hasScript: false,
    makeCase(random) {
      const args = model(random, "x + flag");
      const row = `{ x: 1.5, flag: true${args.formula.includes("offset") ? ", exposure: 2" : ""} }`;
      return caseOf(
        "cox",
        args,
        `martingaleResiduals schoenfeldResiduals { times terms { residuals scaled } }
         baselineCurves { steps { time cumulativeHazard } } adjustedCurves(rows: [${row}]) { ${POINTS} }`,
      );
    },
  },
});
