import { type CodedColumn, type Column, isCoded } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { criticalValue } from "../../compute/stats/coefficient.js";
import type { TermTest } from "../../compute/stats/estimates.js";
import {
  cumulativeIncidence,
  type IncidenceCurve,
  incidenceAt,
  incidenceSteps,
} from "../../compute/stats/survival/cumulative-incidence.js";
import { type FollowUp, followUp } from "../../compute/stats/survival/follow-up.js";
import { grayTest } from "../../compute/stats/survival/gray.js";
import { lifeTables } from "../../compute/stats/survival/life-table.js";
import { asFactor, asNumbers } from "../../language/coerce.js";
import { completeRows } from "../../language/complete-rows.js";
import type { Frame } from "../../language/frame.js";
import { lookUp } from "../../language/levels.js";
import { printBriefly } from "../../language/print.js";
import { rText } from "../../language/r/literals.js";
import { rColumn } from "../../language/r/translate.js";
import { countOfRows, refusalAt } from "../../language/refuse.js";
import type { Expression } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted, type RCode } from "./definition.js";
import { checkCurveCount, limitedPoints } from "./survival/curve-parts.js";
import { groupingOf, refuseNegative } from "./survival/survival-model.js";

/** Gray's variance costs the cube of the groups at each time. */
const MOST_GROUPS_TO_TEST = 20;

interface IncidenceArguments {
  time: Expression;
  cause: Expression;
  by?: Expression | null;
  /** The value of `cause` that marks a censored row, if it is not 0. */
  censored?: string | null;
  level: number;
}

interface CompetingRisks extends AnalysisResult {
  /** Its events are those of any cause. */
  followUp: FollowUp;
  endings: CodedColumn;
  censored: string;
  causes: string[];
  groups?: CodedColumn;
}

interface IncidenceResult extends AnalysisResult {
  curves: { cause: string; group: string | null; n: number; events: number }[];
}

type Incidence = Fitted<IncidenceArguments, CompetingRisks, IncidenceResult>;

export default defineAnalysis({
  name: "cumulative-incidence",
  expressions,
  prepare,
  fit({ n, excluded, warnings, endings, causes, groups }): IncidenceResult {
    const keys = groups?.levels ?? [null];
    const counts = keys.map(() => new Int32Array(endings.levels.length));
    for (let row = 0; row < n; row++) counts[groups?.codes[row] ?? 0][endings.codes[row]]++;
    const curves = causes.flatMap((cause) =>
      keys.map((group, i) => ({
        cause,
        group,
        n: counts[i].reduce((total, count) => total + count),
        events: counts[i][endings.levels.indexOf(cause)],
      })),
    );
    return { n, excluded, warnings, curves };
  },
  parts: {
    steps: ({ data, args }: Incidence) =>
      limitedPoints(
        curvesOf(data),
        ({ events }) => events.reduce((count, each) => count + Math.sign(each), 1),
        (curve) => incidenceSteps(curve, criticalValue(args.level)),
      ),
    at: ({ data, args }: Incidence, times: number[]) =>
      limitedPoints(
        curvesOf(data),
        () => times.length,
        (curve) => incidenceAt(curve, times, criticalValue(args.level)),
      ),
    gray({ data: { followUp, endings, causes, groups } }: Incidence): TermTest[] | null {
      if (!groups || groups.levels.length < 2) return null;
      if (groups.levels.length > MOST_GROUPS_TO_TEST) {
        const message = `Gray's test can compare ${MOST_GROUPS_TO_TEST} groups, and there are ${groups.levels.length}.`;
        throw new Refusal("LIMIT_EXCEEDED", message);
      }
      return causes.map((term) => ({ term, ...grayTest(followUp, indicator(endings, [term]), groupingOf(groups)) }));
    },
  },
  rCode,
});

function expressions({ time, cause, by }: IncidenceArguments): Expression[] {
  return by ? [time, cause, by] : [time, cause];
}

function prepare(frame: Frame, args: IncidenceArguments): CompetingRisks {
  const { columns, rows, excluded, warnings } = completeRows(expressions(args), frame);
  const time = asNumbers(columns[0], args.time);
  refuseNegative(time, args.time, rows, "A time");
  const endings = asFactor(columns[1]);
  const censored = censoredLabel(columns[1], endings, args);
  const causes = endings.levels.filter((level) => level !== censored);
  if (causes.length === 0) {
    const cause = `in ${countOfRows(rows.length)}, ${printBriefly(args.cause)} is always ${censored}, which means censored`;
    throw new Refusal("NO_EVENTS", `There are no events: ${cause}.`);
  }
  const groups = args.by ? asFactor(columns[2]) : undefined;
  const advice = "There is one for each cause in each group. To group a number, use cut().";
  checkCurveCount(causes.length * (groups?.levels.length ?? 1), advice);
  const ranked = followUp(time, indicator(endings, causes));
  return { n: rows.length, excluded, warnings, followUp: ranked, endings, censored, causes, groups };
}

/** Which of some named endings means censored is not ours to guess, and a slip in its name would make it a cause. */
function censoredLabel(column: Column, endings: CodedColumn, { cause, censored }: IncidenceArguments): string {
  const label = censored ?? (column.type === "logical" ? "FALSE" : "0");
  const isKnown = isCoded(column)
    ? column.levels.includes(label)
    : endings.levels.includes(label) || censored == null || String(Number(label)) === label;
  if (isKnown || label === "") return label;
  const values = endings.levels.slice(0, 8).join(", ") + (endings.levels.length > 8 ? ", …" : "");
  const hint = 'Name the one that means censored in `censored`, or give "" if no row is censored.';
  throw refusalAt(cause, "UNKNOWN_LEVEL", `${printBriefly(cause)} has no value ${label}, only ${values}`, hint);
}

function indicator({ codes, levels }: CodedColumn, wanted: string[]): Float64Array {
  return lookUp(
    codes,
    Float64Array.from(levels, (level) => Number(wanted.includes(level))),
  );
}

function* curvesOf({ followUp, endings, causes, groups }: CompetingRisks): Generator<IncidenceCurve> {
  const grouping = groups && groupingOf(groups);
  const tables = lifeTables(followUp, grouping);
  for (const cause of causes) {
    const ofCause = lifeTables({ ...followUp, event: indicator(endings, [cause]) }, grouping);
    for (const [group, table] of tables.entries()) yield cumulativeIncidence(table, ofCause[group].events);
  }
}

function rCode({ args, data }: Incidence): RCode {
  const columns = [
    `time = as.numeric(${rColumn(args.time)})`,
    `cause = ${rColumn(args.cause)}`,
    `group = ${args.by ? rColumn(args.by) : '"all"'}`,
  ];
  return {
    packages: ["survival", "cmprsk"],
    lines: [
      `rows <- na.omit(data.frame(${columns.join(", ")}))`,
      "rows$time <- aeqSurv(Surv(rows$time))[, 1] # Times that differ only by rounding are tied.",
      `fit <- cuminc(rows$time, factor(rows$cause), factor(rows$group), cencode = ${rText(data.censored)})`,
      ...(data.groups && data.groups.levels.length > 1 ? ["print(fit$Tests) # Gray's test for each cause"] : []),
      "",
      "# Each curve's steps, with the interval on the log(-log) scale. At chosen times: timepoints(fit, times).",
      'for (name in setdiff(names(fit), "Tests")) {',
      "  steps <- with(fit[[name]], data.frame(time, estimate = est, se = sqrt(var))[!duplicated(time, fromLast = TRUE), ])",
      `  power <- with(steps, exp(-qnorm((1 + ${args.level}) / 2) * se / (estimate * log(estimate))))`,
      '  cat("\\nGroup and cause:", name, "\\n")',
      "  print(transform(steps, lower = estimate^power, upper = estimate^(1 / power)), row.names = FALSE)",
      "}",
    ],
  };
}
