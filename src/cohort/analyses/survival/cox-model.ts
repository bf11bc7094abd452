import { allRows } from "../../../compute/column.js";
import { Refusal } from "../../../compute/refusal.js";
import { type CoxFit, fitCox } from "../../../compute/stats/cox/fit.js";
import type { CoxData, Ties } from "../../../compute/stats/cox/problem.js";
import type { Grouping } from "../../../compute/stats/survival/follow-up.js";
import { type Design, designMatrix } from "../../../language/formula/design-matrix.js";
import { formulaExpressions } from "../../../language/formula/terms.js";
import type { Frame } from "../../../language/frame.js";
import { printBriefly } from "../../../language/print.js";
import { countOfRows } from "../../../language/refuse.js";
import type { Expression, Formula } from "../../../language/syntax.js";
import { groupingOf, type SurvivalModel, survivalModel } from "./survival-model.js";

export interface CoxArguments {
  formula: Formula;
  ties: Ties;
  weights?: Expression | null;
  level: number;
}

export interface CoxModel {
  model: SurvivalModel;
  design: Design;
  data: CoxData;
}

export function weightedExpressions({ formula, weights }: Pick<CoxArguments, "formula" | "weights">): Expression[] {
  return [...formulaExpressions(formula), ...(weights ? [weights] : [])];
}

export function coxModel(frame: Frame, args: CoxArguments): CoxModel {
  const model = survivalModel(frame, args, "A Cox model", ["strata", "cluster", "offset"]);
  const design = designMatrix(model, { absorbIntercept: true });
  const { followUp, weights, offset } = model;
  const strata = model.strata && groupingOf(model.strata);
  const data = {
    followUp,
    columns: design.columns,
    ties: args.ties,
    strata,
    weights,
    offset,
    clusters: clustersOf(model),
  };
  return { model, design, data };
}

/** `data` holds the rows of `model`, or some of them. */
export function fitCoxOrRefuse(data: CoxData, model: SurvivalModel): CoxFit {
  const { event } = data.followUp;
  if (!event.includes(1)) {
    const condition = printBriefly(model.formula.survival?.event ?? model.formula.response);
    const cause = `in ${countOfRows(event.length)}, ${condition} is never TRUE or 1`;
    throw new Refusal("NO_EVENTS", `There are no events to fit a Cox model to: ${cause}.`);
  }
  if (data.clusters?.count === 1 && data.columns.length > 0) {
    throw new Refusal("TOO_FEW_GROUPS", "Robust errors need at least two clusters, but all rows are in one.");
  }
  return fitCox(data);
}

/** As in R, weights that are not whole numbers are taken for sampling weights, which need robust errors. */
function clustersOf({ cluster, weights, size }: SurvivalModel): Grouping | undefined {
  if (cluster) return groupingOf(cluster);
  return weights?.every(Number.isInteger) === false ? { codes: allRows(size), count: size } : undefined;
}
