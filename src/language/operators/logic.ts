import { isCoded } from "../../compute/column.js";
import { asCondition } from "../coerce.js";
import { type Computed, commonShape, strideOf, type Value } from "../value.js";

/** Three-valued: FALSE & NA is FALSE, and TRUE | NA is TRUE. */
export function connect(operator: "&" | "|", left: Value, right: Value): Computed {
  const { length, perRow } = commonShape([left, right]);
  const a = truthOf(left);
  const b = truthOf(right);
  const strideA = strideOf(a);
  const strideB = strideOf(b);
  const decisive = operator === "&" ? 0 : 1;
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) {
    const x = a[i * strideA];
    const y = b[i * strideB];
    // Where neither decides, both are the other truth value, or one is NaN: the product is the answer.
    values[i] = x === decisive || y === decisive ? decisive : x * y;
  }
  return { column: { type: "logical", values }, perRow };
}

export function negate(operand: Value): Computed {
  const truth = truthOf(operand);
  const values = new Float64Array(truth.length);
  for (let i = 0; i < truth.length; i++) values[i] = 1 - truth[i];
  return { column: { type: "logical", values }, perRow: operand.perRow };
}

/** As in R, an operator takes any number but 0 as TRUE. */
export function truthOf({ column, source }: Value): Float64Array {
  if (isCoded(column) || column.type !== "number") return asCondition(column, source);
  const truth = new Float64Array(column.values.length);
  for (let i = 0; i < truth.length; i++) truth[i] = Math.abs(Math.sign(column.values[i]));
  return truth;
}
