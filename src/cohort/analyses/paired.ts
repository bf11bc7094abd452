import { differences, oneSampleT } from "../../compute/stats/compare/t-test.js";
import { signedRank } from "../../compute/stats/compare/wilcoxon.js";
import { sampleMoments } from "../../compute/stats/describe/sample-moments.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import { completePairs, type Pair } from "./comparisons/columns.js";
import { R_REPORT, rCompleteRows, rNumbers } from "./comparisons/r-code.js";
import { defineAnalysis } from "./definition.js";

const CONSTANT_DIFFERENCE: Warning = {
  code: "NO_VARIATION",
  message: "The difference is the same in every row, so it has no interval and no t-test.",
};

export default defineAnalysis({
  name: "paired",
  expressions: ({ a, b }: Pair & { level: number }) => [a, b],
  prepare: (frame, args) => completePairs(frame, args, asNumbers, 2),
  fit({ a, b, usage }, { level }) {
    const moments = sampleMoments(differences(a, b));
    const { difference, test } = oneSampleT(moments, level);
    const warnings = test ? usage.warnings : [...usage.warnings, CONSTANT_DIFFERENCE];
    return { ...usage, warnings, difference, sd: Math.sqrt(moments.variance), t: test };
  },
  parts: { wilcoxon: ({ data }) => signedRank(differences(data.a, data.b)) },
  rCode: ({ args, result }) => ({
    packages: [],
    lines: [
      ...R_REPORT,
      "",
      ...rCompleteRows({ a: rNumbers(args.a), b: rNumbers(args.b) }),
      "with(rows, print(c(n = length(a), difference = mean(a - b), sd = sd(a - b))))",
      ...(result.t ? [`report(t.test(rows$a, rows$b, paired = TRUE, conf.level = ${args.level}))`] : []),
      "report(suppressWarnings(wilcox.test(rows$a, rows$b, paired = TRUE)))",
    ],
  }),
});
