import type { CodedColumn } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import { criticalValue } from "../../compute/stats/coefficient.js";
import type { Interval } from "../../compute/stats/estimates.js";
import type { SurvivalCurve } from "../../compute/stats/survival/curve.js";
import { kaplanMeier } from "../../compute/stats/survival/kaplan-meier.js";
import { lifeTables } from "../../compute/stats/survival/life-table.js";
import { type LogRank, logRank } from "../../compute/stats/survival/log-rank.js";
import { medianSurvival } from "../../compute/stats/survival/median.js";
import { restrictedMean } from "../../compute/stats/survival/restricted-mean.js";
import type { Warning } from "../../compute/warning.js";
import { asFactor } from "../../language/coerce.js";
import { crossStrata } from "../../language/formula/strata.js";
import { formulaExpressions, isStrata } from "../../language/formula/terms.js";
import type { Frame } from "../../language/frame.js";
import type { Expression, Formula } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted } from "./definition.js";
import { checkCurveCount, curveParts } from "./survival/curve-parts.js";
import { kaplanMeierCode } from "./survival/kaplan-meier-r.js";
import { groupingOf, type SurvivalModel, survivalModel } from "./survival/survival-model.js";

interface KaplanMeierArguments {
  formula: Formula;
  level: number;
}

interface Grouped {
  model: SurvivalModel;
  /** The variables whose combinations are the groups. */
  by: Expression[];
  groups?: CodedColumn;
  /** Of the log-rank test. */
  strata?: CodedColumn;
}

interface KaplanMeierResult extends AnalysisResult {
  curves: { group: string | null; n: number; events: number; median: Interval; lastTime: number }[];
}

type KaplanMeier = Fitted<KaplanMeierArguments, Grouped, KaplanMeierResult>;

export default defineAnalysis({
  name: "kaplan-meier",
  expressions: ({ formula }: KaplanMeierArguments) => formulaExpressions(formula),
  prepare,
  fit(data, { level }): KaplanMeierResult {
    const { model, groups } = data;
    const curves = curvesOf(data);
    const count = (counts: Int32Array): number => counts.reduce((total, each) => total + each, 0);
    const summaries = curves.map((curve, i) => ({
      group: groups?.levels[i] ?? null,
      n: count(curve.events) + count(curve.censored),
      events: count(curve.events),
      median: medianSurvival(curve, criticalValue(level)),
      lastTime: curve.time[curve.time.length - 1],
    }));
    const warnings = [...model.warnings, ...curves.flatMap((curve, i) => emptiedWarnings(curve, summaries[i].group))];
    return { n: model.size, excluded: model.excluded, warnings, curves: summaries };
  },
  parts: {
    logRank: ({ data: { model, by, groups, strata } }: KaplanMeier): LogRank | null =>
      by.length > 0 && groups && groups.levels.length > 1
        ? logRank(model.followUp, groupingOf(groups), strata && groupingOf(strata))
        : null,
    restrictedMean({ data, args }: KaplanMeier, horizon: number): Interval[] {
      if (horizon <= 0) throw new Refusal("BAD_ARGUMENT", `\`horizon\` must be a time after 0; it is ${horizon}.`);
      return curvesOf(data).map((curve) => restrictedMean(curve, horizon, criticalValue(args.level)));
    },
    ...curveParts<KaplanMeier, null>(({ data }) => curvesOf(data)),
  },
  rCode: ({ args, data, result }) =>
    kaplanMeierCode(data.model, args, data.by, data.by.length > 0 && result.curves.length > 1),
});

function prepare(frame: Frame, { formula }: KaplanMeierArguments): Grouped {
  const model = survivalModel(frame, { formula }, "A Kaplan-Meier curve", ["strata"]);
  const inTerms = new Set(model.formula.terms.flatMap((term) => term.variables));
  const plain = [...model.formula.variables].filter(([label, node]) => inTerms.has(label) && !isStrata(node));
  const by = plain.map(([, node]) => node);
  const factors = plain.flatMap(([label]) => model.variables.get(label) ?? []).map(asFactor);
  // With nothing else to compare, the strata are the curves, as in survfit.
  const groups = by.length > 0 ? crossStrata(by, factors) : model.strata;
  checkCurveCount(groups?.levels.length ?? 1, "Is a term an identifier? To group a number, use cut().");
  return { model, by, groups, strata: model.strata };
}

function curvesOf({ model, groups }: Grouped): SurvivalCurve[] {
  return lifeTables(model.followUp, groups && groupingOf(groups)).map(kaplanMeier);
}

/** With delayed entry, an event in an early risk set of one takes the curve to 0 for all who enter later. */
function emptiedWarnings({ survival, time }: SurvivalCurve, group: string | null): Warning[] {
  const t = survival.indexOf(0);
  if (t < 0 || t === time.length - 1) return [];
  const message =
    `The curve${group === null ? "" : ` of ${group}`} falls to 0 at time ${time[t]}, when all who were then at risk ` +
    "had an event, so those who enter later do not count. Start at a later time, with more at risk.";
  return [{ code: "NOT_ESTIMABLE", message }];
}
