import { beforeAll, describe, expect, test } from "vitest";
import { expectNumbers } from "../compute/stats/survival/fixtures.js";
import coxReference from "../reference/cox.json" with { type: "json" };
import curvesReference from "../reference/survival-curves.json" with { type: "json" };
import { useServer } from "../support/server.js";

const server = useServer();
const refusal = (study, field) => server.refusal(`{ cohort(studies: ["${study}"]) { ${field} } }`);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

beforeAll(async () => {
  await server.importPatients("cox", coxReference.data);
  await server.importPatients("curves", curvesReference.data);
  const small = {
    id: ["ann", "bob", "cy", "dee", "eve"],
    start: [0, 0, 2, 0, 1],
    days: [3, 1, 2, 2, 4],
    died: [0, 1, 1, 1, 0],
    x: [1, 1, null, 0, 5],
    ending: ["alive", "stroke", "bleed", "stroke", "alive"],
  };
  await server.importPatients("small", small, { id: "id" });
});

describe("cox", () => {
  test("equals coxph with start-stop rows, strata, weights, an offset and clusters", async () => {
    const expected = coxReference.models.at(-1);
    const { cox } = await server.cohort(
      "cox",
      `cox(formula: "Surv(start, stop, event) ~ age + arm + strata(site) + offset(shift) + cluster(family)", weights: "weight") {
        robust coefficients { standardError } concordance proportionalHazards { term statistic } martingaleResiduals
        schoenfeldResiduals { terms { scaled } }
        adjustedCurves(rows: [{ age: 70, arm: 1, shift: 0.5 }]) { row stratum at(times: [2, 5, 9]) { survival lower upper } }
      }`,
    );
    expect(cox.robust).toBe(true);
    expectNumbers(
      cox.coefficients.map(({ standardError }) => standardError),
      expected.standardErrors,
    );
    expectNumbers([cox.concordance, ...cox.martingaleResiduals], [expected.concordance[0], ...expected.martingale]);
    expect(cox.proportionalHazards.map(({ term }) => term)).toEqual(["age", "arm", "GLOBAL"]);
    expectNumbers(cox.schoenfeldResiduals.terms[1].scaled, expected.scaled, 1e-5);
    expect(cox.adjustedCurves.map(({ row, stratum }) => `${row} ${stratum}`)).toEqual([
      "1 site=0",
      "1 site=1",
      "1 site=2",
    ]);
    const { at } = cox.adjustedCurves[1];
    expectNumbers(
      ["survival", "lower", "upper"].flatMap((field) => at.map((point) => point[field])),
      expected.curve,
      1e-6,
    );
  });

  test("computes a diagnostic only if it is selected, and the fit just once", async () => {
    const runs = (select) =>
      server.growth("cohortql_analysis_runs_total", () =>
        server.cohort("cox", `cox(formula: "Surv(stop, event) ~ age") { ${select} }`),
      );
    expect([await runs("wald { p }"), await runs("concordance"), await runs("concordance score { p }")]).toEqual([
      1, 1, 0,
    ]);
  });

  test("the null model has no coefficients or tests, and the Nelson-Aalen curve", async () => {
    const { cox } = await server.cohort(
      "small",
      `cox(formula: "Surv(days, died) ~ 1", ties: BRESLOW) {
        coefficients { term } wald { df p } concordance proportionalHazards { p } baselineCurves { steps { cumulativeHazard } }
      }`,
    );
    expect(cox).toMatchObject({
      coefficients: [],
      wald: { df: 0, p: null },
      concordance: 0.5,
      proportionalHazards: [],
    });
    expectNumbers(
      cox.baselineCurves[0].steps.map((step) => step.cumulativeHazard),
      [0.2, 0.7, 0.7, 0.7],
    );
  });

  test("rows that are missing or weigh nothing are left out, and have no residual", async () => {
    const { cox } = await server.cohort(
      "small",
      `cox(formula: "Surv(days, died) ~ x", weights: "days < 4") {
        n excluded warnings { code } coefficients { estimate } martingaleResiduals schoenfeldResiduals { rows times }
      }`,
    );
    expect(cox).toMatchObject({ n: 3, excluded: 2, schoenfeldResiduals: { rows: [2, 4], times: [1, 2] } });
    expect(codes(cox)).toEqual(["ROWS_IGNORED", "FEW_EVENTS"]);
    expect(cox.martingaleResiduals.map((residual) => residual === null)).toEqual([false, false, true, false, true]);
    // These are the three rows of the kernel's test by hand.
    expectNumbers([cox.coefficients[0].estimate], [-Math.LN2 / 2]);
  });

  test("an aliased term is null, and an infinite one has no interval", async () => {
    const { cox } = await server.cohort(
      "cox",
      `cox(formula: "Surv(stop, event) ~ age + I(age - 1) + I(event == 0)") { warnings { code } coefficients { estimate lower p } }`,
    );
    expect(codes(cox)).toEqual(["ALIASED", "INFINITE_ESTIMATE"]);
    expect(cox.coefficients.slice(1)).toEqual([
      { estimate: null, lower: null, p: null },
      { estimate: expect.any(Number), lower: null, p: null },
    ]);
  });

  test.each([
    [
      '"Surv(days - 2, died) ~ x"',
      "BAD_VALUE",
      "A time cannot be negative, but days - 2 is in 1 row. See patient bob.",
    ],
    ['"Surv(start + 1, days, died) ~ 1"', "BAD_VALUE", "days is less than start + 1 in 1 row. See patient cy."],
    [
      '"Surv(days, died) ~ 1", weights: "x - 1"',
      "BAD_VALUE",
      "A weight cannot be negative, but x - 1 is in 1 row. See patient dee.",
    ],
    ['"Surv(days, died + 1) ~ x"', "BAD_VALUE", "as in (died + 1) == 2"],
    ['"Surv(days, died > 1) ~ x"', "NO_EVENTS", "in 4 rows, died > 1 is never TRUE or 1"],
    ['"days ~ x"', "BAD_FORMULA", "A Cox model needs Surv(time, event) before the ~"],
    ['"Surv(days, died) ~ x + (1 | ending)"', "BAD_FORMULA", "does not support (1 | group)"],
    ['"Surv(days, died) ~ x + cluster(study)"', "TOO_FEW_GROUPS", "at least two clusters"],
  ])("refuses %s", async (args, code, message) => {
    expect(await refusal("small", `cox(formula: ${args}) { n }`)).toEqual({
      code,
      message: expect.stringContaining(message),
    });
  });
});

describe("kaplanMeier", () => {
  test("strata stratify the test, and leave the curves those of the groups", async () => {
    const { kaplanMeier } = await server.cohort(
      "curves",
      `kaplanMeier(formula: "Surv(stop, event) ~ group + strata(site)") {
        logRank { statistic } curves { group expectedEvents median { estimate lower upper } restrictedMean(horizon: 12) { estimate } }
      }`,
    );
    expectNumbers([kaplanMeier.logRank.statistic], [curvesReference.stratified.statistic]);
    kaplanMeier.curves.forEach(({ group, expectedEvents, median, restrictedMean }, i) => {
      const expected = curvesReference.curves[i];
      expect([group, Object.values(median)]).toEqual([String(i), expected.median]);
      expectNumbers(
        [expectedEvents, restrictedMean.estimate],
        [curvesReference.stratified.expected[i], expected.restrictedMean[0]],
      );
    });
  });

  test("several variables give a curve for each combination, and ~ 1 gives one", async () => {
    const { crossed, one } = await server.cohort(
      "small",
      `crossed: kaplanMeier(formula: "Surv(days, died) ~ ending + I(days > 1)") { curves { group n } }
       one: kaplanMeier(formula: "Surv(days, died) ~ 1", level: 0.5) { logRank { p } curves { group at(times: [1]) { lower } } }`,
    );
    expect(crossed.curves.map(({ group }) => group)).toEqual([
      "alive, TRUE",
      "bleed, TRUE",
      "stroke, FALSE",
      "stroke, TRUE",
    ]);
    expect(one).toMatchObject({ logRank: null, curves: [{ group: null }] });
    expectNumbers([one.curves[0].at[0].lower], [0.8 * Math.exp(-0.6744897502 * Math.sqrt(1 / 20))]);
  });

  test("warns of a row with no time at risk, and of a curve that is 0 before others enter", async () => {
    const { empty, early } = await server.cohort(
      "small",
      `empty: kaplanMeier(formula: "Surv(start, days, died) ~ 1") { n excluded warnings { code } }
       early: kaplanMeier(formula: "Surv(days - 1, days, died) ~ 1") { warnings { code } }`,
    );
    expect([empty.n, empty.excluded, codes(empty), codes(early)]).toEqual([4, 1, ["ROWS_IGNORED"], ["NOT_ESTIMABLE"]]);
  });

  test("refuses a horizon of 0, a cluster, and too many points", async () => {
    const curves = (terms, select) =>
      refusal("curves", `kaplanMeier(formula: "Surv(stop, event) ~ ${terms}") { curves { ${select} } }`);
    expect((await curves("1", "restrictedMean(horizon: 0) { estimate }")).code).toBe("BAD_ARGUMENT");
    expect((await curves("cluster(site)", "n")).code).toBe("BAD_FORMULA");
    expect((await curves("patient", `at(times: [${Array(3400).fill(1)}]) { time }`)).code).toBe("LIMIT_EXCEEDED");
  });
});

describe("cumulativeIncidence", () => {
  test("equals cmprsk, by cause and then by group", async () => {
    const { cumulativeIncidence } = await server.cohort(
      "curves",
      `cumulativeIncidence(time: "stop", cause: "cause", by: "group") {
        curves { cause group at(times: [${curvesReference.times}]) { estimate } } gray { statistic }
      }`,
    );
    const { curves, gray } = cumulativeIncidence;
    expect(curves.map(({ cause, group }) => cause + group)).toEqual(["10", "11", "12", "20", "21", "22"]);
    expectNumbers(
      curves.flatMap(({ at }) => at.map(({ estimate }) => estimate ?? Number.NaN)),
      curvesReference.incidence.flat(),
    );
    expectNumbers(
      gray.map(({ statistic }) => statistic),
      curvesReference.gray,
    );
  });

  test("takes named causes once it is told which means censored", async () => {
    const field = (more) =>
      `cumulativeIncidence(time: "days", cause: "ending"${more}) { gray { p } curves { cause events steps { time estimate } } }`;
    expect(await refusal("small", field(""))).toMatchObject({
      code: "UNKNOWN_LEVEL",
      message: expect.stringContaining("`censored`"),
    });
    const { curves, gray } = (await server.cohort("small", field(', censored: "alive"'))).cumulativeIncidence;
    expect([gray, curves.map(({ cause, events }) => cause + events)]).toEqual([null, ["bleed1", "stroke2"]]);
    expectNumbers(curves[1].steps.flatMap(Object.values), [1, 0.2, 2, 0.4, 4, 0.4]);
  });

  test("refuses a negative time, and rows that are all censored", async () => {
    const ask = (time, cause) => refusal("small", `cumulativeIncidence(time: "${time}", cause: "${cause}") { n }`);
    expect((await ask("days - 2", "died")).message).toContain("See patient bob.");
    expect((await ask("days", "0 * died")).code).toBe("NO_EVENTS");
  });
});
