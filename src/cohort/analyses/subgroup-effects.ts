import type { CodedColumn } from "../../compute/column.js";
import { Refusal } from "../../compute/refusal.js";
import type { Coefficient } from "../../compute/stats/estimates.js";
import { holm } from "../../compute/stats/holm.js";
import type { Warning } from "../../compute/warning.js";
import type { Term } from "../../language/formula/terms.js";
import type { Frame } from "../../language/frame.js";
import { printExpression } from "../../language/print.js";
import type { Expression } from "../../language/syntax.js";
import { type AnalysisResult, defineAnalysis, type Fitted } from "./definition.js";
import { findCoefficient } from "./group-fits/find-coefficient.js";
import { fitGroups, type GroupFit, groupsOf, groupWarnings, usedRows } from "./group-fits/fit-groups.js";
import { type InteractionMethod, interactionMethod, interactionTest } from "./group-fits/interaction-test.js";
import { type ModelArguments, type RefittableModel, refittableModel } from "./group-fits/refittable-model.js";
import { subgroupEffectsCode } from "./group-fits/subgroup-effects-r.js";
import { weightedExpressions } from "./survival/cox-model.js";

const MOST_FACTORS = 50;
const MOST_LEVELS = 100;

interface SubgroupArguments extends ModelArguments {
  term: string;
  by: Expression[];
}

interface Subgroups {
  refittable: RefittableModel;
  /** The coefficient's column in the design, and the term that it belongs to. */
  column: number;
  term: Term;
  factors: CodedColumn[];
}

interface SubgroupLevel extends Pick<GroupFit, "key" | "n" | "events" | "warnings"> {
  effect: Coefficient | null;
}

interface SubgroupResult extends AnalysisResult {
  overall: Coefficient;
  interactionMethod: InteractionMethod;
  factors: { by: string; missing: number; levels: SubgroupLevel[] }[];
}

export default defineAnalysis({
  name: "subgroup-effects",
  expressions: (args: SubgroupArguments) => [...weightedExpressions(args), ...args.by],
  prepare,
  fit({ refittable, column, factors }, { by }): SubgroupResult {
    const { model, design } = refittable;
    const overall = refittable.fit(design, usedRows(refittable));
    const results = factors.map((groups, i) => {
      const levels = fitGroups(refittable, groups).map((fit) => levelOf(fit, column));
      return { by: printExpression(by[i]), missing: levels.reduce((rest, { n }) => rest - n, overall.n), levels };
    });
    const ofLevels = results.flatMap(({ levels }, i) => groupWarnings(by[i], levels));
    return {
      n: overall.n,
      excluded: model.excluded,
      // Adjusting for a factor that defines the levels is usual, and harms no effect. Each level still tells of it.
      warnings: [...model.warnings, ...overall.warnings, ...ofLevels.filter(({ code }) => code !== "ALIASED")],
      overall: overall.coefficients[column],
      interactionMethod: interactionMethod(refittable),
      factors: results,
    };
  },
  parts: {
    interactions({ data: { refittable, term, factors } }: Fitted<SubgroupArguments, Subgroups, SubgroupResult>) {
      const tests = factors.map((groups) => interactionTest(refittable, term, groups));
      const adjusted = holm(tests.map((test) => test?.p ?? Number.NaN));
      return tests.map((test, i) => ({ test, holmP: adjusted[i] }));
    },
  },
  rCode: ({ args, data }) => subgroupEffectsCode(data.refittable, args, { ...data, by: args.by }),
});

function prepare(frame: Frame, args: SubgroupArguments): Subgroups {
  if (args.by.length > MOST_FACTORS) {
    throw new Refusal("LIMIT_EXCEEDED", `\`by\` may list ${MOST_FACTORS} factors; it lists ${args.by.length}.`);
  }
  const refittable = refittableModel(frame, args);
  const column = findCoefficient(refittable.design, args.term);
  const term = refittable.design.terms.find(({ columns }) => columns.includes(column));
  if (!term) throw new Refusal("BAD_ARGUMENT", "The intercept is no effect. To see it in each group, use fitEach.");
  return { refittable, column, term, factors: args.by.map((by) => groupsOf(refittable, by, MOST_LEVELS)) };
}

function levelOf({ key, n, events, coefficients, warnings }: GroupFit, column: number): SubgroupLevel {
  const effect = coefficients?.[column] ?? null;
  if (!effect || !Number.isNaN(effect.estimate)) return { key, n, events, effect, warnings };
  const failure: Warning = { code: "GROUP_FAILED", message: `\`${effect.term}\` cannot be estimated in these rows.` };
  return { key, n, events, effect: null, warnings: [...warnings, failure] };
}
