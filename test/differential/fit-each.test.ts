import { differential } from "./harness/differential.js";
import { anyModel, COEFFICIENT, caseOf } from "./survival/cases.js";

const CELLS = ["positive", "negative", "neither", "notCalculable"].map(
  (cell) => `${cell} { count meanRSquared sdRSquared }`,
);

differential("fit-each", {
  groups: {
    count: 25,
    makeCase: (random) =>
      caseOf(
        "fitEach",
        {
          ...anyModel(random, random.pick(["x", "x + z", "marker + arm"])),
          by: random.pick(["site", "before > 50"]),
          alpha: 0.3,
        },
        `n excluded warnings { code } groups { key n rSquared coefficients { ${COEFFICIENT} } } tally { term ${CELLS.join(" ")} }`,
      ),
    printed: ({ warnings, groups, tally }) =>
      warnings.every(({ code }) => /^FEW_|ALIASED/.test(code)) ? [groups, tally] : undefined,
  },
});
