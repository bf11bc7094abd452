import { expect, test } from "vitest";
import { chiSquareTest } from "../../../../src/compute/stats/contingency/chi-square.js";
import { conditionalOddsRatio, sampleOddsRatio } from "../../../../src/compute/stats/contingency/odds-ratio.js";

const square = (a, b, c, d) => [
  [a, b],
  [c, d],
];
const near = (value) => expect.closeTo(value, 9);

test("χ² by hand: every count is 1 from its expectation of 2", () => {
  expect(chiSquareTest(square(3, 1, 1, 3), false)).toMatchObject({ statistic: 2, df: 1 });
  expect(chiSquareTest(square(3, 1, 1, 3), true).statistic).toBe(0.5);
});

test("Yates's correction stops at the expectation", () => {
  expect(chiSquareTest(square(2, 2, 2, 3), true)).toEqual({ statistic: 0, df: 1, p: 1 });
});

test("the sample odds ratio by hand", () => {
  const factor = Math.exp(1.959963984540054 * Math.sqrt(8 / 3));
  expect(sampleOddsRatio(square(3, 1, 1, 3), 0.95)).toEqual({
    estimate: 9,
    lower: near(9 / factor),
    upper: near(9 * factor),
  });
  expect(sampleOddsRatio(square(0, 1, 1, 3), 0.95)).toEqual({ estimate: 0, lower: NaN, upper: NaN });
});

test("the conditional odds ratio by hand", () => {
  // The first cell is 0, 1 or 2 with weights 3, 6ψ and ψ², so its mean is 1 at ψ² = 3.
  expect(conditionalOddsRatio(square(1, 1, 1, 2), 0.95).estimate).toEqual(near(Math.sqrt(3)));
  // It is 0 or 1 with weights 1 and ψ, so the tail is 2.5% at 39 to 1.
  expect(conditionalOddsRatio(square(1, 0, 0, 1), 0.95)).toEqual({
    estimate: Infinity,
    lower: near(1 / 39),
    upper: Infinity,
  });
  expect(conditionalOddsRatio(square(0, 1, 1, 0), 0.95)).toEqual({ estimate: 0, lower: 0, upper: near(39) });
});

test("in a million rows the two odds ratios meet", () => {
  const counts = square(300_000, 200_000, 100_000, 400_000);
  const { estimate, lower, upper } = sampleOddsRatio(counts, 0.95);
  const close = (value) => expect.closeTo(value, 3);
  expect(conditionalOddsRatio(counts, 0.95)).toEqual({
    estimate: close(estimate),
    lower: close(lower),
    upper: close(upper),
  });
});
