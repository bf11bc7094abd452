import { differential } from "./harness/differential.js";
import { caseOf } from "./survival/cases.js";

differential("cumulative-incidence", {
  curves: {
    count: 30,
    makeCase: (random) =>
      caseOf(
        "cumulativeIncidence",
        {
          time: random.pick(["time", "ceiling(time / 3)"]),
          cause: random.pick(["cause", "cause", "z %% 4"]),
          by: random.pick([undefined, "arm", "site", "stage", "x > 0"]),
          level: random.pick([0.95, 0.8]),
        },
        `n excluded gray { term statistic df p }
         curves { cause group pointsAt(times: [0.5, 2, 3, 7.25, 15]) { estimate standardError lower upper } }`,
      ),
    printed: ({ gray, curves }) => [gray, curves.map(({ pointsAt }) => pointsAt)],
  },
});
