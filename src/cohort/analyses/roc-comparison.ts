import { compareAreas } from "../../compute/stats/roc/delong.js";
import type { Warning } from "../../compute/warning.js";
import type { Expression } from "../../language/syntax.js";
import { rCompleteRows, rCondition, rNumbers } from "./comparisons/r-code.js";
import { defineAnalysis } from "./definition.js";
import { type RocArgs, rCurve, rocData } from "./roc.js";

const ZERO_VARIANCE: Warning = {
  code: "NO_VARIATION",
  message: "DeLong's variance of the difference is 0, as when the markers put the rows in the same order.",
};

export default defineAnalysis({
  name: "roc-comparison",
  expressions: ({ outcome, marker, other }: RocArgs & { other: Expression }) => [outcome, marker, other],
  prepare: (frame, { outcome, marker, other }) => rocData(frame, outcome, [marker, other]),
  fit({ outcome, markers: [first, second], usage }, { level }) {
    const comparison = compareAreas(outcome, first, second, level);
    const { lower, upper } = comparison.difference;
    return { ...usage, ...comparison, warnings: lower === upper ? [...usage.warnings, ZERO_VARIANCE] : usage.warnings };
  },
  parts: {},
  rCode: ({ args, result }) => ({
    packages: ["pROC"],
    lines: [
      ...rCompleteRows({
        outcome: rCondition(args.outcome),
        first: rNumbers(args.marker),
        second: rNumbers(args.other),
      }),
      `first <- ${rCurve("first")}`,
      `second <- ${rCurve("second")}`,
      "print(c(difference = as.vector(auc(first)) - as.vector(auc(second))))",
      ...(Number.isNaN(result.difference.lower) ? [] : rDeLongTest(args.level)),
    ],
  }),
});

function rDeLongTest(level: number): string[] {
  return [
    `test <- roc.test(first, second, method = "delong", paired = TRUE, conf.level = ${level})`,
    "print(c(lower = test$conf.int[1], upper = test$conf.int[2], test$statistic, p = test$p.value))",
  ];
}
