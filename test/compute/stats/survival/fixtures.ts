import { expect } from "vitest";
import { followUp } from "../../../../src/compute/stats/survival/follow-up.js";

export const Z95 = 1.959963984540054;

export const rowsOf = (stop, event, start?) =>
  followUp(Float64Array.from(stop), Float64Array.from(event), start && Float64Array.from(start));

export const groupingOf = (codes) => ({ codes: Int32Array.from(codes), count: Math.max(...codes) + 1 });

/** Null, as R's NA arrives, expects NaN. */
export function expectNumbers(actual, expected, tolerance = 1e-7) {
  const matcher = (value) =>
    value === null ? Number.NaN : expect.closeTo(value, -Math.log10(2 * tolerance * Math.max(Math.abs(value), 1e-3)));
  expect([...actual]).toEqual([...expected].map(matcher));
}
