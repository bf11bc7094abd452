import { Refusal } from "../../compute/refusal.js";
import { curvePoints, youdenPoint } from "../../compute/stats/roc/curve.js";
import { areaUnderCurve } from "../../compute/stats/roc/delong.js";
import { tallyMarker } from "../../compute/stats/roc/marker-tally.js";
import type { Warning } from "../../compute/warning.js";
import { asCondition, asNumbers } from "../../language/coerce.js";
import { completeRows } from "../../language/complete-rows.js";
import type { Frame } from "../../language/frame.js";
import { printBriefly } from "../../language/print.js";
import { countOfRows } from "../../language/refuse.js";
import type { Expression } from "../../language/syntax.js";
import { usageOf } from "./comparisons/columns.js";
import { type PointRequest, pointCount } from "./comparisons/point-limit.js";
import { rCompleteRows, rCondition, rNumbers } from "./comparisons/r-code.js";
import { type AnalysisResult, defineAnalysis } from "./definition.js";

export interface RocArgs {
  outcome: Expression;
  marker: Expression;
  level: number;
}

interface RocData {
  outcome: Float64Array;
  markers: Float64Array[];
  usage: AnalysisResult;
}

const ZERO_VARIANCE: Warning = {
  code: "NO_VARIATION",
  message: "The marker is constant or separates the outcomes perfectly, so DeLong's variance is 0 and says nothing.",
};

export default defineAnalysis({
  name: "roc",
  expressions: ({ outcome, marker }: RocArgs) => [outcome, marker],
  prepare: (frame, { outcome, marker }) => rocData(frame, outcome, [marker]),
  fit({ outcome, markers, usage }, { level }) {
    const tally = tallyMarker(outcome, markers[0]);
    const area = areaUnderCurve(tally, level);
    const warnings = area.standardError === 0 ? [...usage.warnings, ZERO_VARIANCE] : usage.warnings;
    return { ...usage, ...area, warnings, cases: tally.cases, controls: tally.controls };
  },
  parts: {
    youden: ({ data }) => youdenPoint(tallyMarker(data.outcome, data.markers[0])),
    points({ data }, request: PointRequest) {
      const tally = tallyMarker(data.outcome, data.markers[0]);
      return curvePoints(tally, pointCount(tally.values.length + 1, request));
    },
  },
  rCode: ({ args, result }) => ({
    packages: ["pROC"],
    lines: [
      ...rCompleteRows({ outcome: rCondition(args.outcome), marker: rNumbers(args.marker) }),
      `curve <- ${rCurve("marker")}`,
      "area <- as.vector(auc(curve))",
      "print(c(cases = length(curve$cases), controls = length(curve$controls), auc = area))",
      ...(Number.isNaN(result.standardError) ? [] : rDeLong(args.level)),
      "",
      'points <- coords(curve, "all", ret = c("threshold", "sensitivity", "specificity"), transpose = FALSE)',
      "# Youden's point. Rounding keeps equally good points tied, and the lowest threshold is taken.",
      "print(points[which.max(round(points$sensitivity + points$specificity, 13)), ], row.names = FALSE)",
      "if (nrow(points) <= 500) print(points, row.names = FALSE)",
    ],
  }),
});

/** The rows that have the outcome and every marker. Both outcomes must occur in them. */
export function rocData(frame: Frame, outcome: Expression, markers: Expression[]): RocData {
  const complete = completeRows([outcome, ...markers], frame);
  const isCase = asCondition(complete.columns[0], outcome);
  const values = markers.map((marker, i) => asNumbers(complete.columns[i + 1], marker));
  const usage = usageOf(complete);
  let cases = 0;
  for (let row = 0; row < usage.n; row++) cases += isCase[row];
  const found = `${printBriefly(outcome)} holds in ${cases} of ${countOfRows(usage.n)}`;
  if (cases === 0 || cases === usage.n) {
    throw new Refusal(
      cases === 0 ? "NO_EVENTS" : "TOO_FEW_GROUPS",
      `A ROC curve needs cases and controls, but ${found}.`,
    );
  }
  if (cases === 1 || cases === usage.n - 1) {
    const message = `DeLong's intervals and tests need two cases and two controls, but ${found}.`;
    usage.warnings.push({ code: "NOT_ESTIMABLE", message });
  }
  return { outcome: isCase, markers: values, usage };
}

export function rCurve(column: string): string {
  return `roc(rows$outcome, rows$${column}, levels = c(FALSE, TRUE), direction = "<")`;
}

function rDeLong(level: number): string[] {
  return [
    `interval <- ci.auc(curve, conf.level = ${level}, method = "delong")`,
    'standard_error <- sqrt(var(curve, method = "delong"))',
    "print(c(lower = interval[1], upper = interval[3], standard_error = standard_error))",
    "z <- (area - 0.5) / standard_error",
    "print(c(z = z, p = 2 * pnorm(-abs(z))))",
  ];
}
