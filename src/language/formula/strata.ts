import { type CodedColumn, type Column, isCoded } from "../../compute/column.js";
import { asFactor } from "../levels.js";
import { printExpression } from "../print.js";
import type { Expression } from "../syntax.js";

/**
 * The combinations that occur in complete columns, the first varying slowest. The labels are those of R's `strata()`,
 * without its padding: `a, b` if all are categories, else `trt=1, prior=10`.
 */
export function crossStrata(expressions: Expression[], columns: Column[]): CodedColumn {
  const isShort = columns.every(isCoded);
  const factors = columns.map((column, i): CodedColumn => {
    const factor = asFactor(column);
    const prefix = isShort ? "" : `${printExpression(expressions[i])}=`;
    return { ...factor, levels: factor.levels.map((level) => prefix + level) };
  });
  return factors.reduce(cross);
}

function cross(slow: CodedColumn, fast: CodedColumn): CodedColumn {
  const width = fast.levels.length;
  const keys = new Float64Array(slow.codes.length);
  for (let row = 0; row < keys.length; row++) keys[row] = slow.codes[row] * width + fast.codes[row];
  const occurring = Float64Array.from(new Set(keys)).sort();
  const codeOfKey = new Map(Array.from(occurring, (key, code) => [key, code]));
  const codes = new Int32Array(keys.length);
  for (let row = 0; row < keys.length; row++) codes[row] = codeOfKey.get(keys[row]) ?? 0;
  const levels = Array.from(occurring, (key) => `${slow.levels[Math.floor(key / width)]}, ${fast.levels[key % width]}`);
  return { type: "category", codes, levels };
}
