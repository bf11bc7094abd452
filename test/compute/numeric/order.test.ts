import fc from "fast-check";
import { expect, test } from "vitest";
import { ascendingOrder } from "../../../src/compute/numeric/order.js";

const value = fc.oneof(fc.double(), fc.integer({ min: -3, max: 3 }), fc.constantFrom(-0, Number.NaN));

test.each([0, 250])("is the order of a stable comparison sort, from %i values", (minLength) => {
  const property = fc.property(fc.array(value, { minLength }), (values) => {
    const rows = values.map((_, row) => row);
    const known = rows.filter((row) => !Number.isNaN(values[row]));
    known.sort((a, b) => Number(values[a] > values[b]) - Number(values[a] < values[b]));
    const missing = rows.filter((row) => Number.isNaN(values[row]));
    expect([...ascendingOrder(Float64Array.from(values))]).toEqual([...known, ...missing]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});
