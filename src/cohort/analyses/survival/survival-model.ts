import {
  allRows,
  type CodedColumn,
  type Column,
  isCoded,
  takeCodes,
  takeRows,
  takeValues,
} from "../../../compute/column.js";
import { Refusal } from "../../../compute/refusal.js";
import { type FollowUp, followUp, type Grouping } from "../../../compute/stats/survival/follow-up.js";
import { asFactor, asNumbers } from "../../../language/coerce.js";
import { type ModelFrame, modelFrame } from "../../../language/formula/model-frame.js";
import { refuseSpecials, type Special } from "../../../language/formula/specials.js";
import { expandFormula, type SurvivalResponse } from "../../../language/formula/terms.js";
import type { Frame } from "../../../language/frame.js";
import { printBriefly } from "../../../language/print.js";
import { countOfRows, refusalAt } from "../../../language/refuse.js";
import type { Expression, Formula } from "../../../language/syntax.js";

/** A formula with `Surv()`, on the rows that are complete, weigh something and are at risk for some time. */
export interface SurvivalModel extends ModelFrame {
  followUp: FollowUp;
  weights?: Float64Array;
}

interface SurvivalRequest {
  formula: Formula;
  weights?: Expression | null;
}

/** `analysis`, such as "A Cox model", begins the refusal of a special that is not `supported`. */
export function survivalModel(
  frame: Frame,
  request: SurvivalRequest,
  analysis: string,
  supported: Special[],
): SurvivalModel {
  const formula = expandFormula(request.formula);
  const response = formula.survival;
  if (!response) {
    const cause = `${analysis} needs Surv(time, event) before the ~, not ${printBriefly(formula.response)}`;
    throw refusalAt(formula.response, "BAD_FORMULA", cause);
  }
  refuseSpecials(formula, analysis, ["Surv", ...supported]);
  let model = modelFrame(request.formula, frame, request.weights ? [request.weights] : []);
  checkTimes(model, response);
  if (request.weights) {
    const weights = asNumbers(model.extras[0], request.weights);
    refuseNegative(weights, request.weights, model.rows, "A weight");
    if (weights.includes(0)) model = without(model, (row) => weights[row] === 0, "a weight of 0");
  }
  let ranked = followUpOf(model);
  const { start, stop } = ranked;
  if (start?.some((position, row) => position === stop[row])) {
    model = without(model, (row) => start[row] === stop[row], "no time at risk, stopping just at the start");
    ranked = followUpOf(model);
  }
  return {
    ...model,
    followUp: ranked,
    weights: request.weights ? asNumbers(model.extras[0], request.weights) : undefined,
  };
}

/** `rows` are the frame's rows of the values, and `noun` says what they are, such as "A time". */
export function refuseNegative(values: Float64Array, expression: Expression, rows: Int32Array, noun: string): void {
  const negative: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] < 0) negative.push(rows[i]);
  if (negative.length === 0) return;
  const message = `${noun} cannot be negative, but ${printBriefly(expression)} is in ${countOfRows(negative.length)}.`;
  throw new Refusal("BAD_VALUE", message, { position: expression.position, rows: negative });
}

export function groupingOf({ codes, levels }: CodedColumn): Grouping {
  return { codes, count: levels.length };
}

function checkTimes({ survival, rows }: ModelFrame, response: SurvivalResponse): void {
  if (!survival) return;
  const { start, time } = survival;
  refuseNegative(time, response.time, rows, "A time");
  if (!start || !response.start) return;
  refuseNegative(start, response.start, rows, "A time");
  // A difference that only rounding makes leaves a row of no length, which is not a fault.
  const reversed = rows.filter((_, i) => start[i] - time[i] > 1e-12 * start[i]);
  if (reversed.length === 0) return;
  const order = `${printBriefly(response.time)} is less than ${printBriefly(response.start)}`;
  const message = `A row cannot stop before it starts, but ${order} in ${countOfRows(reversed.length)}.`;
  throw new Refusal("BAD_VALUE", message, { position: response.time.position, rows: [...reversed] });
}

function followUpOf({ survival }: ModelFrame): FollowUp {
  if (!survival) throw new Error("The model has no Surv().");
  return followUp(survival.time, survival.event, survival.start);
}

/** The model less some rows, which count as excluded, and less the levels that only they had. */
function without(model: ModelFrame, isIgnored: (row: number) => boolean, fault: string): ModelFrame {
  const kept = allRows(model.size).filter((row) => !isIgnored(row));
  if (kept.length === 0) throw new Refusal("NO_ROWS", `Every complete row has ${fault}.`);
  const ignored = model.size - kept.length;
  const factor = (column: CodedColumn): CodedColumn => asFactor(takeRows(column, kept));
  const take = (column: Column): Column => (isCoded(column) ? factor(column) : takeRows(column, kept));
  const { survival } = model;
  return {
    ...model,
    size: kept.length,
    rows: takeCodes(model.rows, kept),
    variables: new Map([...model.variables].map(([label, column]) => [label, take(column)])),
    response: take(model.response),
    extras: model.extras.map(take),
    offset: model.offset && takeValues(model.offset, kept),
    strata: model.strata && factor(model.strata),
    cluster: model.cluster && factor(model.cluster),
    survival: survival && {
      start: survival.start && takeValues(survival.start, kept),
      time: takeValues(survival.time, kept),
      event: takeValues(survival.event, kept),
    },
    excluded: model.excluded + ignored,
    warnings: [...model.warnings, { code: "ROWS_IGNORED", message: `Left out ${countOfRows(ignored)} with ${fault}.` }],
  };
}
