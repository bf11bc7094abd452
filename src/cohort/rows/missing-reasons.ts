import { type Column, isCoded } from "../../compute/column.js";

// A column has no room for why a value is missing. One reason is kept beside it, for when no row has a value.
const reasons = new WeakMap<Float64Array, string>();

export function noteReason(values: Float64Array, reason: string | undefined): void {
  if (reason !== undefined && !reasons.has(values)) reasons.set(values, reason);
}

export function reasonFor(values: Float64Array | undefined): string | undefined {
  return values && reasons.get(values);
}

/** A sentence for each index that could not be computed for some row. */
export function explainMissing(columns: Map<string, Column>): string[] {
  return [...columns].flatMap(([name, column]) => {
    const reason = isCoded(column) ? undefined : reasonFor(column.values);
    return reason ? `One reason for ${name}: ${reason}` : [];
  });
}
