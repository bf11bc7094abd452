import type { Column } from "../../../compute/column.js";
import { Refusal } from "../../../compute/refusal.js";
import type { Family, ModelData } from "../../../compute/stats/linear/model.js";
import { asCondition, asNumbers } from "../../../language/coerce.js";
import type { Design } from "../../../language/formula/design-matrix.js";
import type { ModelFrame } from "../../../language/formula/model-frame.js";
import { printBriefly } from "../../../language/print.js";
import { countOfRows } from "../../../language/refuse.js";
import type { Expression } from "../../../language/syntax.js";

/**
 * A model frame and its design, checked for the family and ready for `fitModel`. If there are `weights`, they are
 * the first of the frame's extras.
 */
export function modelData(model: ModelFrame, design: Design, family: Family, weights?: Expression): ModelData {
  const data = {
    columns: design.columns,
    intercept: design.intercept,
    response: responseOf(model, family),
    weights: weights && notNegative(model, model.extras[0], weights, "A weight"),
    offset: model.offset,
  };
  if (weights && !data.weights?.some((weight) => weight > 0)) {
    throw new Refusal("NO_ROWS", `The weights, ${printBriefly(weights)}, are 0 in every row.`);
  }
  if (family !== "GAUSSIAN") refuseUniformOutcome(data, family, printBriefly(model.formula.response));
  return data;
}

function responseOf(model: ModelFrame, family: Family): Float64Array {
  const written = model.formula.response;
  if (family === "BINOMIAL") return asCondition(model.response, written);
  return family === "POISSON"
    ? notNegative(model, model.response, written, "A count")
    : asNumbers(model.response, written);
}

function notNegative(model: ModelFrame, column: Column, expression: Expression, subject: string): Float64Array {
  const values = asNumbers(column, expression);
  const rows: number[] = [];
  for (let i = 0; i < values.length; i++) if (values[i] < 0) rows.push(model.rows[i]);
  if (rows.length === 0) return values;
  const message = `${subject} cannot be negative, but ${printBriefly(expression)} is in ${countOfRows(rows.length)}.`;
  throw new Refusal("BAD_VALUE", message, { rows });
}

function refuseUniformOutcome({ response, weights }: ModelData, family: Family, name: string): void {
  const isAlways = (value: number): boolean => response.every((y, i) => y === value || weights?.[i] === 0);
  if (isAlways(0)) throw new Refusal("NO_EVENTS", `There are no events: ${name} is 0 or FALSE in every row used.`);
  if (family === "BINOMIAL" && isAlways(1)) {
    throw new Refusal("TOO_FEW_GROUPS", `There is just one outcome: ${name} is 1 or TRUE in every row used.`);
  }
}
