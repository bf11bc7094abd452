import { expect, test } from "vitest";
import { blandAltman } from "../../../../src/compute/stats/agreement/bland-altman.js";
import { diagnosticAccuracy } from "../../../../src/compute/stats/agreement/diagnostic-accuracy.js";
import { proportion } from "../../../../src/compute/stats/agreement/proportion.js";

const near = (value) => expect.closeTo(value, 9);

test("Bland-Altman by hand: the differences are 2, 0, 4 at means of 3, 1, 5", () => {
  // With two degrees of freedom, the upper quartile of t is √(2/3).
  const t = Math.sqrt(2 / 3);
  expect(blandAltman(Float64Array.of(4, 1, 7), Float64Array.of(2, 1, 3), 0.5)).toMatchObject({
    bias: { estimate: 2, upper: near(2 + (t * 2) / Math.sqrt(3)) },
    sd: 2,
    lowerLimit: { estimate: near(-1.92), lower: near(-1.92 - t * 2 * Math.sqrt(1 / 3 + 1.96 ** 2 / 4)) },
    upperLimit: { estimate: near(5.92) },
    slope: 1,
    intercept: -1,
  });
});

test("proportions by hand, where every trial succeeds", () => {
  expect(proportion(4, 4, "EXACT", 0.95)).toEqual({ estimate: 1, lower: near(0.025 ** 0.25), upper: 1 });
  expect(proportion(4, 4, "WILSON", 0.95).lower).toEqual(near(4 / (4 + 1.959963984540054 ** 2)));
});

test("diagnostic accuracy by hand", () => {
  const counts = { truePositives: 8, falsePositives: 5, falseNegatives: 2, trueNegatives: 15 };
  expect(diagnosticAccuracy(counts, "EXACT", 0.95)).toMatchObject({
    sensitivity: { estimate: 0.8 },
    specificity: { estimate: 0.75 },
    positivePredictiveValue: { estimate: 8 / 13 },
    negativePredictiveValue: { estimate: 15 / 17 },
    accuracy: { estimate: 23 / 30 },
    prevalence: { estimate: 1 / 3 },
    positiveLikelihoodRatio: { estimate: 3.2, upper: near(3.2 * Math.exp(1.959963984540054 * Math.sqrt(0.175))) },
    negativeLikelihoodRatio: { estimate: near(0.2 / 0.75) },
  });
});
