import { columnLength, isCoded, isMissingAt } from "../compute/column.js";
import type { Value } from "./value.js";

// In R, 0/0 is as missing as a value never measured, and its row silently leaves the model. To tell the two apart,
// an evaluation can trace why each value is missing. Where there are several causes the lowest counts.

export const MISSING_IN_DATA = 0;
/** Outside a function's domain, such as the logarithm of a negative number. */
export const UNDEFINED = 1;
/** From a division by zero or an infinity, such as 0/0 or 0 * log(0). */
export const INDETERMINATE = 2;

const FAULT_OF_OPERATION = new Map([
  ...["+", "-", "*", "/", "%%", "scale"].map((name) => [name, INDETERMINATE] as const),
  ...["^", "log", "log2", "log10", "sqrt", "as.numeric"].map((name) => [name, UNDEFINED] as const),
]);

/** The cause of each missing value of `result`: that of its missing operands, or else the operation itself. */
export function traceFaults(operation: string, result: Value, operands: Value[]): Uint8Array | undefined {
  const ownFault = FAULT_OF_OPERATION.get(operation) ?? MISSING_IN_DATA;
  if (ownFault === MISSING_IN_DATA && operands.every(({ faults }) => faults === undefined)) return undefined;
  const length = columnLength(result.column);
  const paired = operands.filter(({ column, perRow }) => (perRow ? result.perRow : columnLength(column) === 1));
  let faults: Uint8Array | undefined;
  for (let row = 0; row < length; row++) {
    if (!isMissingAt(result.column, row)) continue;
    let inherited = Infinity;
    for (const { column, perRow, faults } of operation === "ifelse" ? branchTaken(operands, row) : paired) {
      const at = perRow ? row : 0;
      if (isMissingAt(column, at)) inherited = Math.min(inherited, faults?.[at] ?? MISSING_IN_DATA);
    }
    const fault = inherited === Infinity ? ownFault : inherited;
    if (fault === MISSING_IN_DATA) continue;
    faults ??= new Uint8Array(length);
    faults[row] = fault;
  }
  return faults;
}

function branchTaken([test, yes, no]: Value[], row: number): Value[] {
  const isFalse = !isCoded(test.column) && test.column.values[test.perRow ? row : 0] === 0;
  const isMissing = isMissingAt(test.column, test.perRow ? row : 0);
  return [isMissing ? test : isFalse ? no : yes];
}
