import { expect, test } from "vitest";
import { correlation, correlationMatrix } from "../../../../src/compute/stats/compare/correlation.js";
import { oneSampleT, studentT, welchT } from "../../../../src/compute/stats/compare/t-test.js";
import { sampleMoments } from "../../../../src/compute/stats/describe/sample-moments.js";

const sample = (...values) => sampleMoments(Float64Array.from(values));
const near = (value) => expect.closeTo(value, 10);

test("one sample by hand: with one degree of freedom, t is Cauchy, and its quartiles are ±1", () => {
  expect(oneSampleT(sample(2, 0), 0.5)).toEqual({
    difference: { estimate: 1, lower: near(0), upper: near(2) },
    test: { statistic: near(1), df: 1, p: near(0.5) },
  });
});

test("two samples by hand: the means are 2 and 7, the variances 2 and 13", () => {
  const [first, second] = [sample(3, 1), sample(4, 11, 6)];
  expect(welchT(first, second, 0.95).test).toMatchObject({
    statistic: near(-5 / Math.sqrt(16 / 3)),
    df: near(512 / 187),
  });
  expect(studentT(first, second, 0.95).test).toMatchObject({ statistic: near(-5 / Math.sqrt(70 / 9)), df: 3 });
});

test("a group of one has a pooled test only", () => {
  expect(welchT(sample(5), sample(1, 3), 0.95)).toEqual({
    difference: { estimate: 3, lower: NaN, upper: NaN },
    test: null,
  });
  expect(studentT(sample(5), sample(1, 3), 0.95).test).toMatchObject({ statistic: near(Math.sqrt(3)), df: 1 });
});

test("rounding error is not variation", () => {
  expect(oneSampleT(sample(0.1 + 0.2, 0.3, 0.3), 0.95).test).toBeNull();
});

test("correlations by hand: with two degrees of freedom, p is 1 − |r|", () => {
  const a = Float64Array.of(3, 1, 4, 2);
  expect(correlation(a, Float64Array.of(2, 1, 4, 3), "PEARSON", 0.95)).toMatchObject({
    estimate: near(0.8),
    p: near(0.2),
  });
  expect(correlation(a, Float64Array.of(5, 1, 99, 5), "SPEARMAN", 0.95).estimate).toEqual(near(Math.sqrt(0.9)));
});

test("a matrix ranks each pair on its own rows", () => {
  const columns = [Float64Array.of(1, 2, 3, 4), Float64Array.of(1, NaN, 9, 5), Float64Array.of(NaN, 1, NaN, NaN)];
  const [[, ofFirstTwo], [mirrored, , disjoint]] = correlationMatrix(columns, "SPEARMAN", 0.95);
  expect(ofFirstTwo).toMatchObject({ n: 3, estimate: near(0.5), lower: NaN });
  expect(mirrored).toEqual(ofFirstTwo);
  expect(disjoint).toMatchObject({ n: 0, estimate: NaN, p: NaN });
});
