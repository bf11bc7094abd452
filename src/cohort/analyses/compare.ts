import type { CodedColumn } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { groupSizes, splitByGroup } from "../../compute/stats/anova/groups.js";
import { welchOneWay } from "../../compute/stats/anova/one-way.js";
import { kruskalWallis } from "../../compute/stats/compare/kruskal-wallis.js";
import { studentT, welchT } from "../../compute/stats/compare/t-test.js";
import { mannWhitney } from "../../compute/stats/compare/wilcoxon.js";
import { type SampleMoments, sampleMoments, varies } from "../../compute/stats/describe/sample-moments.js";
import { shapiroWilk } from "../../compute/stats/describe/shapiro-wilk.js";
import { summarize } from "../../compute/stats/describe/summary.js";
import type { FTest, Interval, Test } from "../../compute/stats/estimates.js";
import type { Warning } from "../../compute/warning.js";
import { asNumbers } from "../../language/coerce.js";
import { completeRows } from "../../language/complete-rows.js";
import { evaluate } from "../../language/evaluate.js";
import type { Frame } from "../../language/frame.js";
import { asLabels, withLevels } from "../../language/levels.js";
import { printBriefly, printText } from "../../language/print.js";
import { rColumn } from "../../language/r/translate.js";
import type { Expression } from "../../language/syntax.js";
import { asCategories, usageOf } from "./comparisons/columns.js";
import { R_REPORT, R_SUMMARY, rCompleteRows, rNumbers } from "./comparisons/r-code.js";
import { type AnalysisResult, defineAnalysis, type Fitted, type RCode } from "./definition.js";
import type { SummaryFigures } from "./summary.js";

interface Args {
  of: Expression;
  by: Expression;
  level: number;
}

interface Data {
  frame: Frame;
  values: Float64Array;
  groups: CodedColumn;
  usage: AnalysisResult;
}

interface Result extends AnalysisResult {
  difference: Interval | null;
  welch: Test | null;
  student: Test | null;
  welchAnova: FTest | null;
}

type Comparison = Fitted<Args, Data, Result>;

export default defineAnalysis({
  name: "compare",
  expressions: ({ of, by }: Args) => [of, by],
  prepare,
  fit,
  parts: {
    groups: groupSummaries,
    shapiroWilk: ({ data }, group: number) => shapiroWilk(samplesOf(data)[group]),
    mannWhitney: ({ data: { values, groups } }) =>
      groups.levels.length === 2 ? mannWhitney(values, groups.codes) : null,
    kruskalWallis: ({ data: { values, groups } }) => kruskalWallis(values, groups.codes, groups.levels.length),
  },
  rCode,
});

function prepare(frame: Frame, { of, by }: Args): Data {
  const complete = completeRows([of, by], frame);
  const values = asNumbers(complete.columns[0], of);
  const groups = asCategories(complete.columns[1], by);
  if (groups.levels.length < 2) {
    const found = `${printBriefly(by)} is ${printText(groups.levels[0])} wherever ${printBriefly(of)} is known`;
    throw new Refusal("TOO_FEW_GROUPS", `A comparison needs two groups, but ${found}.`);
  }
  return { frame, values, groups, usage: usageOf(complete) };
}

function fit(data: Data, { of, level }: Args): Result {
  const samples = samplesOf(data);
  const moments = samples.map(sampleMoments);
  const [first, second] = moments;
  const welch = moments.length === 2 ? welchT(first, second, level) : null;
  return {
    ...data.usage,
    warnings: [...data.usage.warnings, ...spreadWarnings(moments, data.groups.levels, of)],
    difference: welch?.difference ?? null,
    welch: welch?.test ?? null,
    student: moments.length === 2 ? studentT(first, second, level).test : null,
    welchAnova: moments.every(varies) ? welchOneWay(samples) : null,
  };
}

function samplesOf({ values, groups }: Data): Float64Array[] {
  return splitByGroup(values, { codes: groups.codes, count: groups.levels.length });
}

function spreadWarnings(moments: SampleMoments[], levels: string[], of: Expression): Warning[] {
  const groupsWhere = (holds: (sample: SampleMoments) => boolean): string => {
    const names = levels.filter((_, group) => holds(moments[group])).map(printText);
    return names.slice(0, 5).join(", ") + (names.length > 5 ? " and others" : "");
  };
  const single = groupsWhere(({ n }) => n === 1);
  const constant = groupsWhere((sample) => sample.n > 1 && !varies(sample));
  const warnings: Warning[] = [];
  if (single) {
    const message = `Welch's tests need two rows in every group, and there is only one in ${single}.`;
    warnings.push({ code: "NOT_ESTIMABLE", message });
  }
  if (constant) {
    const message = `${printBriefly(of)} does not vary within ${constant}. Tests that need that variance are null.`;
    warnings.push({ code: "NO_VARIATION", message });
  }
  return warnings;
}

function groupSummaries({ args, data }: Comparison): { key: string; summary: SummaryFigures }[] {
  const { levels } = data.groups;
  const { codes } = withLevels(asLabels(evaluate(args.by, data.frame)), levels);
  const sizes = groupSizes({ codes: codes.filter((code) => code >= 0), count: levels.length });
  return samplesOf(data).map((sample, group) => ({
    key: levels[group],
    summary: { ...summarize(sample), missing: sizes[group] - sample.length },
  }));
}

function rCode({ args, data, result }: Comparison): RCode {
  const tests = [
    result.welch && `report(t.test(value ~ group, rows, conf.level = ${args.level}))`,
    result.difference && "print(c(difference = mean(samples[[1]]) - mean(samples[[2]])))",
    result.student && "report(t.test(value ~ group, rows, var.equal = TRUE))",
    result.welchAnova && "report(oneway.test(value ~ group, rows))",
    data.groups.levels.length === 2 && "report(suppressWarnings(wilcox.test(value ~ group, rows)))",
    "report(kruskal.test(value ~ group, rows))",
  ];
  return {
    packages: [],
    lines: [
      ...R_SUMMARY,
      ...R_REPORT,
      "",
      ...rCompleteRows({ value: rNumbers(args.of), group: rColumn(args.by) }),
      "rows$group <- factor(rows$group)",
      "samples <- split(rows$value, rows$group)",
      "print(t(sapply(samples, summary_of)))",
      "print(t(sapply(samples, normality)))",
      ...tests.filter((line) => typeof line === "string"),
    ],
  };
}
