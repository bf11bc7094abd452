import { describe, expect, test } from "vitest";
import { concordance, concordanceStandardError } from "../../../../src/compute/stats/cox/concordance.js";
import { curvePredictor } from "../../../../src/compute/stats/cox/curves.js";
import { estimates, fitCox, withRows } from "../../../../src/compute/stats/cox/fit.js";
import { proportionalHazardsTests } from "../../../../src/compute/stats/cox/proportional-hazards.js";
import { martingaleResiduals, schoenfeldResiduals } from "../../../../src/compute/stats/cox/residuals.js";
import { coxCoefficients } from "../../../../src/compute/stats/cox/summary.js";
import { curveAt } from "../../../../src/compute/stats/survival/curve.js";
import { lifeTables } from "../../../../src/compute/stats/survival/life-table.js";
import reference from "../../../reference/cox.json" with { type: "json" };
import { expectNumbers, groupingOf, rowsOf, Z95 } from "../survival/fixtures.js";

describe("by hand", () => {
  test("three rows", () => {
    // With r = exp(β) the likelihood is r/(2r + 1) · 1/(r + 1), greatest at r = 1/√2.
    const data = { followUp: rowsOf([3, 1, 2], [0, 1, 1]), columns: [Float64Array.of(1, 1, 0)], ties: "EFRON" };
    const fit = fitCox(data);
    const r = Math.SQRT1_2;
    const [{ estimate, standardError }] = coxCoefficients(fit, ["x"], 0.95);
    expectNumbers([estimate, standardError ** -2], [Math.log(r), (2 * r) / (2 * r + 1) ** 2 + r / (r + 1) ** 2]);
    expectNumbers([fit.logLikelihood, fit.score.statistic], [Math.log(r / (2 * r + 1) / (r + 1)), 1 / 17]);
    const hazards = [1 / (2 * r + 1), 1 / (2 * r + 1) + 1 / (r + 1)];
    expectNumbers(martingaleResiduals(withRows(data, fit)), [-r * hazards[1], 1 - r * hazards[0], 1 - hazards[1]]);
    expectNumbers(schoenfeldResiduals(withRows(data, fit)).residuals[0], [1 / (2 * r + 1), -r / (r + 1)]);
  });

  test("the null model with two tied events among three", () => {
    const followUp = rowsOf([0.3, 0.1 + 0.2, 1], [1, 1, 0]);
    const [efron, breslow] = ["EFRON", "BRESLOW"].map((ties) => fitCox({ followUp, columns: [], ties }));
    expectNumbers([efron.logLikelihood, breslow.logLikelihood], [-Math.log(3 * 2), -Math.log(3 * 3)]);
    expect(efron).toMatchObject({ converged: true, likelihoodRatio: { df: 0, p: Number.NaN } });
  });
});

describe.each(reference.models)("equals coxph with $options", ({ options, ...expected }) => {
  const d = reference.data;
  const data = {
    followUp: rowsOf(d.stop, d.event, options.start ? d.start : undefined),
    columns: [Float64Array.from(d.age), Float64Array.from(d.arm)],
    ties: options.ties,
    strata: options.strata ? groupingOf(d.site) : undefined,
    weights: options.weights ? Float64Array.from(d.weight) : undefined,
    offset: options.offset ? Float64Array.from(d.shift) : undefined,
    clusters: options.cluster ? groupingOf(d.family) : undefined,
  };
  const fit = fitCox(data);
  const fitted = withRows(data, fit);

  test("estimates and tests", () => {
    expectNumbers(estimates(fit), expected.estimates);
    const errors = coxCoefficients(fit, ["age", "arm"], 0.95).map(({ standardError }) => standardError);
    expectNumbers([...errors, fit.logLikelihood], [...expected.standardErrors, expected.logLikelihood]);
    expectNumbers(
      [fit.likelihoodRatio, fit.wald, fit.score].map(({ statistic }) => statistic),
      expected.tests,
      1e-6,
    );
  });

  test("concordance", () => {
    expectNumbers([concordance(data, fit), concordanceStandardError(data, fit)], expected.concordance);
  });

  test("proportional hazards", () => {
    const terms = ["age", "arm"].map((label, column) => ({ label, columns: [column] }));
    const tests = proportionalHazardsTests(fitted, data.followUp, terms);
    expectNumbers(
      tests.map(({ statistic }) => statistic),
      expected.proportionalHazards,
      1e-6,
    );
  });

  test("residuals", () => {
    const { residuals, scaled } = schoenfeldResiduals(fitted);
    expectNumbers(martingaleResiduals(fitted), expected.martingale);
    expectNumbers([...residuals[0], ...scaled[1]], [...expected.schoenfeld, ...expected.scaled], 1e-5);
  });

  test("an adjusted curve", () => {
    const stratum = Number(options.strata);
    const profile = { covariates: [70, 1], offset: options.offset ? 0.5 : 0 };
    const curve = curvePredictor(fitted)(profile, stratum, lifeTables(data.followUp, data.strata)[stratum]);
    const points = curveAt(curve, [2, 5, 9], Z95);
    const values = ["survival", "lower", "upper"].flatMap((field) => points.map((point) => point[field]));
    expectNumbers(values, expected.curve, 1e-6);
  });
});
