import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitGeneralized, fitModel } from "../../../../src/compute/stats/glm/fit.js";
import { coefficientTable, fitWarnings } from "../../../../src/compute/stats/glm/summary.js";
import { closeToAll, modelData } from "../linear/model-data.js";

const NAMES = ["(Intercept)", "x", "z"];
const table = (fit) => coefficientTable(fit, NAMES.slice(0, fit.estimates.length), 0.95);
const codes = (fit) => fitWarnings(fit, NAMES).map(({ code }) => code);
const runaways = (fit) =>
  table(fit)
    .filter(({ lower }) => Number.isNaN(lower))
    .map(({ term }) => term);
const twoByTwo = (weights) => modelData([1, 0, 1, 0], [[1, 1, 0, 0]], { weights });

test("a 2 × 2 table gives the cross-product ratio and Woolf's standard error", () => {
  const [, effect] = table(fitModel(twoByTwo([6, 2, 3, 4]), "BINOMIAL"));
  expect([effect.ratio.estimate, effect.standardError]).toEqual(closeToAll([4, Math.sqrt(1.25)], 6));
});

test("counts over exposure give the ratio of the rates", () => {
  // 9 events in 3 years against 4 in 8.
  const data = modelData([2, 1, 7, 3], [[1, 0, 1, 0]], { offset: [1, 5, 2, 3].map(Math.log) });
  const [, effect] = table(fitModel(data, "POISSON"));
  expect([effect.ratio.estimate, effect.standardError]).toEqual(closeToAll([6, Math.sqrt(1 / 9 + 1 / 4)], 6));
});

test("a search that is cut short is warned of", () => {
  expect(codes(fitGeneralized(twoByTwo([60, 2, 3, 40]), "BINOMIAL", 1))).toEqual(["NOT_CONVERGED"]);
});

describe("infinite estimates", () => {
  test("with one covariate, they are found just when the outcomes do not overlap, in any unit", () => {
    const rows = fc.array(fc.tuple(fc.integer({ min: 0, max: 6 }), fc.constantFrom(0, 1)), { minLength: 3 });
    const property = fc.property(
      rows,
      fc.constantFrom(1e-6, 1, 1e6),
      fc.constantFrom(0, 1e6),
      (pairs, unit, origin) => {
        const [cases, controls] = [1, 0].map((outcome) => pairs.filter(([, y]) => y === outcome).map(([x]) => x));
        fc.pre(cases.length > 0 && controls.length > 0 && new Set(pairs.map(([x]) => x)).size > 1);
        const isSeparated = Math.min(...cases) >= Math.max(...controls) || Math.min(...controls) >= Math.max(...cases);
        const data = modelData(
          pairs.map(([, y]) => y),
          [pairs.map(([x]) => (x + origin) * unit)],
        );
        expect(codes(fitModel(data, "BINOMIAL"))).toEqual(isSeparated ? ["INFINITE_ESTIMATE"] : []);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 300 });
  });

  test("a group with only events loses its own coefficient, and the others are those of the other rows", () => {
    const data = modelData(
      [1, 0, 1, 0, 1],
      [
        [1, 1, 0, 0, 1],
        [0, 0, 0, 0, 1],
      ],
      { weights: [6e4, 2e4, 3e4, 4e4, 1] },
    );
    const fit = fitModel(data, "BINOMIAL");
    expect(runaways(fit)).toEqual(["z"]);
    expect(fitWarnings(fit, NAMES)[0].message).toContain("No finite estimate exists for `z`:");
    expect([table(fit)[1].ratio.estimate, table(fit)[1].standardError]).toEqual(closeToAll([4, Math.sqrt(1.25e-4)]));
  });

  test("a Poisson group of zeros", () => {
    expect(runaways(fitModel(modelData([3, 5, 0, 0], [[0, 0, 1, 1]]), "POISSON"))).toEqual(["x"]);
    expect(runaways(fitModel(modelData([0, 0, 3, 5], [[0, 0, 1, 1]]), "POISSON"))).toEqual(["(Intercept)", "x"]);
  });

  test("an odds ratio of 10¹⁸ is finite", () => {
    const fit = fitModel(twoByTwo([1e9, 1, 1, 1e9]), "BINOMIAL");
    expect(codes(fit)).toEqual([]);
    expect(fit.estimates[1]).toBeCloseTo(18 * Math.LN10, 8);
  });

  test("a far outlier that fits its outcome changes nothing", () => {
    const fit = fitModel(modelData([1, 0, 1, 0, 1], [[1, 1, 0, 0, 1e7]], { weights: [6, 2, 3, 4, 1] }), "BINOMIAL");
    expect(codes(fit)).toEqual([]);
    expect([table(fit)[1].ratio.estimate, table(fit)[1].standardError]).toEqual(closeToAll([4, Math.sqrt(1.25)], 6));
  });
});
