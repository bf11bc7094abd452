import { shapiroWilk } from "../../compute/stats/describe/shapiro-wilk.js";
import { type Summary, summarize } from "../../compute/stats/describe/summary.js";
import { asNumbers } from "../../language/coerce.js";
import type { Expression } from "../../language/syntax.js";
import { completeRowsIfAny, usageOf } from "./comparisons/columns.js";
import { R_SUMMARY, rNumbers } from "./comparisons/r-code.js";
import { defineAnalysis } from "./definition.js";

/** The figures of a summary, also as one group's within another analysis. */
export interface SummaryFigures extends Summary {
  missing: number;
}

export default defineAnalysis({
  name: "summary",
  expressions: ({ of }: { of: Expression }) => [of],
  prepare(frame, { of }) {
    const complete = completeRowsIfAny([of], frame);
    return { values: asNumbers(complete.columns[0], of), usage: usageOf(complete) };
  },
  fit: ({ values, usage }) => ({ ...usage, ...summarize(values), missing: usage.excluded }),
  parts: { shapiroWilk: ({ data }) => shapiroWilk(data.values) },
  rCode: ({ args }) => ({
    packages: [],
    lines: [
      ...R_SUMMARY,
      "",
      `values <- ${rNumbers(args.of)}`,
      "known <- values[!is.na(values)]",
      "print(c(summary_of(known), missing = sum(is.na(values))))",
      "print(normality(known))",
    ],
  }),
});
