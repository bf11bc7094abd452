import { expect, test } from "vitest";
import { leveneTest, welchOneWay } from "../../../../src/compute/stats/anova/one-way.js";
import { anovaTable } from "../../../../src/compute/stats/anova/table.js";
import { tukeyContrasts } from "../../../../src/compute/stats/anova/tukey.js";
import { closeToAll, modelData } from "../linear/model-data.js";

// Group a is 1, 3 and group b is 4, 6, 11: the means are 2 and 7, and the sums of squares 30 between and 28 within.
const inB = [1, 0, 1, 1, 0];
const data = modelData([4, 3, 11, 6, 1], [inB]);
const term = { label: "g", variables: ["g"], columns: [1] };
const groups = [Float64Array.of(3, 1), Float64Array.of(4, 11, 6)];

test.each(["I", "II", "III"])("a one-way table worked by hand, type %s", (type) => {
  const { terms, residual } = anovaTable(data, [term], type);
  const [{ df, sumOfSquares, f, partialEtaSquared }] = terms;
  expect([df, sumOfSquares, f, partialEtaSquared]).toEqual(closeToAll([1, 30, 90 / 28, 30 / 58]));
  expect([residual.df, residual.sumOfSquares]).toEqual(closeToAll([3, 28]));
});

test("with two groups, Tukey's test is the F test", () => {
  const factors = [{ type: "category", codes: Int32Array.from(inB), levels: ["a", "b"] }];
  expect(tukeyContrasts(data, [term], { term, factors }, 0.95)).toMatchObject([
    { contrast: "b-a", estimate: expect.closeTo(5, 9), p: expect.closeTo(anovaTable(data, [term], "I").terms[0].p, 5) },
  ]);
});

test("Levene's test worked by hand", () => {
  // The distances from the medians are 1, 1 and 2, 5, 0: 32/15 between and 38/3 within.
  expect(leveneTest(groups, "MEDIAN").statistic).toBeCloseTo(32 / 15 / (38 / 9), 12);
  expect(leveneTest([Float64Array.of(0.1, 0.7), Float64Array.of(1, 4.3)], "MEDIAN").p).toBeNaN();
});

test("with two groups, Welch's test is the square of his t", () => {
  // The squared standard errors of the means are 1 and 13/3.
  const { statistic, dfResidual } = welchOneWay(groups);
  expect([statistic, dfResidual]).toEqual(closeToAll([25 / (16 / 3), (16 / 3) ** 2 / (1 + (13 / 3) ** 2 / 2)]));
  expect(welchOneWay([...groups, Float64Array.of(2, 2)]).p).toBeNaN();
});
