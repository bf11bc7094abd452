import { describe, expect, test } from "vitest";
import { estimates, fitCox } from "../../../../src/compute/stats/cox/fit.js";
import { coxCoefficients, coxWarnings } from "../../../../src/compute/stats/cox/summary.js";
import reference from "../../../reference/cox.json" with { type: "json" };
import { expectNumbers, groupingOf, rowsOf } from "../survival/fixtures.js";

const { stop, event, age, arm, site } = reference.data;
const fit = (columns, rest = {}, maxIterations?) =>
  fitCox(
    {
      followUp: rowsOf(stop, event),
      columns: columns.map((values) => Float64Array.from(values)),
      ties: "EFRON",
      ...rest,
    },
    maxIterations,
  );
const usual = fit([age, arm]);

describe("scales", () => {
  test.each([1e-9, 1e9])("a unit of %d and a distant origin change nothing", (unit) => {
    const scaled = fit([age.map((value) => (value + 1e6) * unit), arm]);
    expectNumbers([estimates(scaled)[0] * unit, estimates(scaled)[1]], reference.models[0].estimates);
    expect(scaled.infinite).toEqual([false, false]);
  });

  test("a calendar year and its square fit as the years since 2019 do", () => {
    const [near, far] = [-1, 2018].map((first) => fit([site.map((s) => s + first), site.map((s) => (s + first) ** 2)]));
    const [expected, actual] = [near, far].map((model) => coxCoefficients(model, ["year", "square"], 0.95)[1]);
    expectNumbers([actual.estimate, actual.standardError], [expected.estimate, expected.standardError], 1e-6);
  });

  test.each([1e-8, 1e8])("weights of %d leave the estimates as they are", (weight) => {
    const weights = new Float64Array(age.length).fill(weight);
    expectNumbers(estimates(fit([age, arm], { weights })), reference.models[0].estimates);
  });

  test.each([1e4, 1e6])("a first event with an age of %d, whose risk overflows, carries no information", (outlier) => {
    const model = fit(
      [
        [outlier, ...age],
        [0, ...arm],
      ],
      { followUp: rowsOf([0, ...stop], [1, ...event]) },
    );
    expectNumbers(estimates(model), reference.models[0].estimates, 1e-6);
    expect(model).toMatchObject({ infinite: [false, false], converged: true });
  });
});

describe("aliased columns", () => {
  test("a constant, and a sum of earlier columns, are left out", () => {
    const model = fit([age.map(() => 0.1), age, arm, age.map((value, i) => value / 3 + arm[i])]);
    expect(model.kept).toEqual([1, 2]);
    expectNumbers(estimates(model), reference.models[0].estimates);
  });

  test("so is a column that is constant in each stratum", () => {
    expect(fit([site.map(Math.sqrt), age], { strata: groupingOf(site) }).kept).toEqual([1]);
  });
});

describe("infinite estimates", () => {
  test("a group without events is named, and the other estimates are those without that group", () => {
    const followUp = rowsOf([...stop, 3, 9], [...event, 0, 0]);
    const model = fit(
      [
        [...age, 50, 70],
        [...arm, 0, 1],
        [...age.map(() => 0), 1e-6, 1e-6],
      ],
      { followUp },
    );
    expect(model.infinite).toEqual([false, false, true]);
    expectNumbers(estimates(model).subarray(0, 2), reference.models[0].estimates, 1e-6);
    expect(coxWarnings(model, ["age", "arm", "spared"])[0]).toMatchObject({
      code: "INFINITE_ESTIMATE",
      message: expect.stringContaining("exists for `spared`:"),
    });
  });

  test("a reference level without events takes every other level with it", () => {
    const followUp = rowsOf(
      stop,
      event.map((value, i) => (site[i] === 0 ? 0 : value)),
    );
    const dummies = [1, 2].map((level) => site.map((value) => Number(value === level)));
    expect(fit([age, ...dummies], { followUp }).infinite).toEqual([false, true, true]);
  });

  test.each([5, 2000])("a covariate that orders all %d events", (n) => {
    const times = Array.from({ length: n }, (_, i) => i + 1);
    expect(
      fit([times.map(Math.log)], {
        followUp: rowsOf(
          times,
          times.map(() => 1),
        ),
      }).infinite,
    ).toEqual([true]);
  });

  test("one row out of that order makes a huge effect finite", () => {
    const times = Array.from({ length: 2000 }, (_, i) => i + 1);
    const followUp = rowsOf(
      times,
      times.map(() => 1),
    );
    // 1,997 events have a geometric risk set, each costing e^−β, against one step the wrong way: e^β is near 2,000.
    const model = fit(
      [
        times
          .with(0, 2)
          .with(1, 1)
          .map((time) => -time),
      ],
      { followUp },
    );
    expect(model).toMatchObject({ infinite: [false], converged: true });
    expect(estimates(model)[0]).toBeCloseTo(Math.log(2000), 1);
  });
});

test("a search that is cut short says so", () => {
  expect(coxWarnings(fit([age, arm], {}, 1), ["age", "arm"]).map(({ code }) => code)).toEqual(["NOT_CONVERGED"]);
  expect(coxWarnings(usual, ["age", "arm"])).toEqual([]);
});
