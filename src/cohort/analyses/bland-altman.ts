import { blandAltman } from "../../compute/stats/agreement/bland-altman.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import { completePairs, type Pair } from "./comparisons/columns.js";
import { type PointRequest, pointCount } from "./comparisons/point-limit.js";
import { rCompleteRows, rNumbers } from "./comparisons/r-code.js";
import { defineAnalysis } from "./definition.js";

const CONSTANT_MEAN: Warning = {
  code: "NO_VARIATION",
  message: "The mean of the two measurements is the same in every row, so there is no regression line.",
};

export default defineAnalysis({
  name: "bland-altman",
  expressions: ({ a, b }: Pair & { level: number }) => [a, b],
  prepare: (frame, args) => completePairs(frame, args, asNumbers, 2),
  fit({ a, b, usage }, { level }) {
    const agreement = blandAltman(a, b, level);
    const warnings = Number.isNaN(agreement.slope) ? [...usage.warnings, CONSTANT_MEAN] : usage.warnings;
    return { ...usage, ...agreement, warnings };
  },
  parts: {
    points({ data: { a, b, rows } }, request: PointRequest) {
      const count = pointCount(rows.length, request);
      return Array.from({ length: count }, (_, point) => {
        const i = Math.round((point * (rows.length - 1)) / (count - 1));
        return { row: rows[i], mean: (a[i] + b[i]) / 2, difference: a[i] - b[i] };
      });
    },
  },
  rCode: ({ args, result }) => ({
    packages: [],
    lines: [
      ...rCompleteRows({ a: rNumbers(args.a), b: rNumbers(args.b) }),
      "points <- with(rows, data.frame(mean = (a + b) / 2, difference = a - b))",
      "n <- nrow(points)",
      "spread <- sd(points$difference)",
      "print(c(n = n, sd = spread))",
      "",
      "# The standard error of a limit is that of Bland and Altman (1999).",
      "in_sds <- c(bias = 0, lower_limit = -1.96, upper_limit = 1.96)",
      "estimate <- mean(points$difference) + in_sds * spread",
      `margin <- qt((1 + ${args.level}) / 2, n - 1) * spread * sqrt(1 / n + in_sds^2 / (2 * (n - 1)))`,
      "print(cbind(estimate, lower = estimate - margin, upper = estimate + margin))",
      ...(Number.isNaN(result.slope) ? [] : ["print(coef(lm(difference ~ mean, points)))"]),
      "if (n <= 500) print(points, row.names = FALSE)",
    ],
  }),
});
