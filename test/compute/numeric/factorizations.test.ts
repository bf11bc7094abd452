import fc from "fast-check";
import { expect, test } from "vitest";
import { cholesky, choleskyInverse, choleskySolve } from "../../../src/compute/numeric/cholesky.js";
import { crossProduct } from "../../../src/compute/numeric/cross-product.js";
import { householderFactor, triangularFactor } from "../../../src/compute/numeric/householder.js";

const plainProduct = (a, b, weights) =>
  a.reduce((total, value, i) => total + value * (b[i] ?? 0) * (weights?.[i] ?? 1), 0);

/** Short cycles of small integers, so that columns repeat or vanish and rows pass the block sizes. */
const cycle = (min) => fc.array(fc.integer({ min, max: 4 }), { minLength: 1, maxLength: 9 });
const matrices = fc
  .tuple(fc.constantFrom(1, 5, 513, 1100), fc.array(cycle(-4), { minLength: 1, maxLength: 7 }), fc.option(cycle(0)))
  .map(([length, cycles, weights]) => {
    const repeat = (values) => Float64Array.from({ length }, (_, i) => values[i % values.length]);
    return { columns: cycles.map(repeat), weights: weights ? repeat(weights) : undefined };
  });

test("the blocked cross-product and both triangular factors give the plain Xᵀ W X", () => {
  const property = fc.property(matrices, ({ columns, weights }) => {
    const expected = columns.flatMap((a) => columns.map((b) => plainProduct(a, b, weights) + 0));
    expect([...crossProduct(columns, weights)]).toEqual(expected);
    for (const triangle of [householderFactor(columns, weights), triangularFactor(columns, weights)]) {
      const actual = triangle.flatMap((a) => triangle.map((b) => plainProduct(a, b)));
      expect(actual).toEqual(expected.map((value) => expect.closeTo(value, 7)));
    }
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test("Cholesky's method leaves out a variable that the earlier ones determine", () => {
  // The second variable is twice the first. What is left is [4 2; 2 2], whose inverse is [½ −½; −½ 1].
  const factor = cholesky(Float64Array.of(4, 8, 2, 8, 16, 4, 2, 4, 2), 3);
  expect(factor).toMatchObject({ rank: 2, dependent: [false, true, false] });
  expect([...choleskySolve(factor, [8, 16, 6])]).toEqual([1, 0, 2]);
  expect([...choleskyInverse(factor)]).toEqual([0.5, 0, -0.5, 0, 0, 0, -0.5, 0, 1]);
});
