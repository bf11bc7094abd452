import { beforeAll, describe, expect, test } from "vitest";
import { expectNumbers } from "../compute/stats/survival/fixtures.js";
import reference from "../reference/group-fits.json" with { type: "json" };
import { useServer } from "../support/server.js";

const server = useServer();
const refusal = (field) => server.refusal(`{ cohort(studies: ["trial"]) { ${field} { n } } }`);
const effectsOf = ({ levels }) => levels.flatMap(({ effect }) => [effect.estimate, effect.standardError]);

beforeAll(() => server.importPatients("trial", reference.data));

describe("subgroupEffects", () => {
  const ask = async (args) => {
    const select = `warnings { code message } interactionMethod factors {
      missing holmP dfResidual interaction { statistic p } levels { key n events effect { estimate standardError } }
    }`;
    return (await server.cohort("trial", `subgroupEffects(${args}) { ${select} }`)).subgroupEffects;
  };

  test("a Cox model has likelihood-ratio tests, adjusted over the factors", async () => {
    const { factors } = await ask('formula: "Surv(days, event) ~ arm + age", term: "arm", by: ["site", "age > 60"]');
    expectNumbers(effectsOf(factors[0]), reference.cox.effects.flat(), 1e-6);
    expectNumbers(
      factors.map(({ interaction }) => interaction.p),
      reference.cox.p,
      1e-6,
    );
    expectNumbers(
      factors.map(({ holmP }) => holmP),
      reference.cox.holm,
      1e-6,
    );
  });

  test("with clusters the test is a robust Wald test", async () => {
    const result = await ask(
      'formula: "Surv(days, event) ~ arm + age + cluster(family)", term: "armdrug", by: ["site"]',
    );
    expect(result.interactionMethod).toBe("ROBUST_WALD");
    expectNumbers([result.factors[0].interaction.statistic], [reference.robustWald], 1e-6);
  });

  test("a logistic model has a likelihood-ratio test, and a linear one an F test", async () => {
    const [logistic] = (await ask('formula: "event ~ arm", family: BINOMIAL, term: "armdrug", by: ["site"]')).factors;
    expectNumbers(effectsOf(logistic), reference.logistic.effects.flat(), 1e-6);
    expectNumbers([logistic.interaction.statistic], [reference.logistic.statistic], 1e-6);
    const [linear] = (await ask('formula: "score ~ age + site", term: "age", by: ["site"]')).factors;
    expectNumbers([linear.interaction.statistic, linear.dfResidual], [reference.f, 90 - 6]);
  });

  test("an interaction term is tested alone, with its margins free to vary", async () => {
    const [{ interaction }] = (await ask('formula: "score ~ age * arm", term: "age : arm", by: ["site"]')).factors;
    expectNumbers([interaction.statistic], [reference.threeWay]);
  });

  test("a level that fails is kept and named, and rows without the factor are counted", async () => {
    const by = ["event", "arm", "ifelse(site == 'A', NA, site)"];
    const { warnings, factors } = await ask(
      `formula: "Surv(days, event) ~ arm", term: "arm", by: ${JSON.stringify(by)}`,
    );
    expect(factors[0].levels[0]).toMatchObject({ key: "0", events: 0, effect: null });
    expect(warnings.filter(({ code }) => code === "GROUP_FAILED").map(({ message }) => message)).toEqual([
      expect.stringMatching(/^Where event is `0`: There are no events/),
      "Where arm is `ablation`, `drug`: `armdrug` cannot be estimated in these rows.",
    ]);
    expect(factors[1]).toMatchObject({ interaction: { p: null }, holmP: null });
    expect(factors[2].missing).toBe(reference.data.site.filter((site) => site === "A").length);
  });

  test("a level without the reference gives no contrast with another in its place", async () => {
    const { warnings, factors } = await ask(`formula: "score ~ site", term: "siteB", by: ["site == 'A' | age > 60"]`);
    expect(factors[0].levels.map(({ effect }) => effect === null)).toEqual([true, false]);
    expect(warnings[0]).toEqual({
      code: "NOT_ESTIMABLE",
      message: expect.stringContaining("the reference level of `site`"),
    });
  });

  test.each([
    ['formula: "score ~ site", term: "site"', "BAD_ARGUMENT", "Name one of them: `siteB`, `siteC`."],
    ['formula: "score ~ age", term: "sex"', "UNKNOWN_NAME", "Its coefficients are `(Intercept)`, `age`."],
    ['formula: "score ~ age", term: "(Intercept)"', "BAD_ARGUMENT", "use fitEach"],
    ['formula: "score ~ age + strata(site)", term: "age"', "BAD_FORMULA", "does not support strata()"],
    ['formula: "Surv(days, event) ~ age", term: "age", family: POISSON', "BAD_ARGUMENT", "cannot be POISSON"],
  ])("refuses %s", async (args, code, message) => {
    expect(await refusal(`subgroupEffects(${args}, by: ["arm"])`)).toEqual({
      code,
      message: expect.stringContaining(message),
    });
  });
});

describe("fitEach", () => {
  const ask = async (args) => {
    const cells = ["positive", "negative", "neither", "notCalculable"].map(
      (cell) => `${cell} { groups meanRSquared sdRSquared }`,
    );
    const select = `n excluded warnings { code message } groups { key n rSquared coefficients { estimate p } } tally { term ${cells} }`;
    return (await server.cohort("trial", `fitEach(${args}) { ${select} }`)).fitEach;
  };

  test("fits each group as lm does, and tallies the signs", async () => {
    const { groups, tally } = await ask('formula: "score ~ age", by: "site", alpha: 0.001');
    expectNumbers(
      groups.flatMap(({ coefficients: [, slope], rSquared }) => [slope.estimate, slope.p, rSquared]),
      reference.slopes.flatMap(Object.values),
    );
    expect(tally[1]).toMatchObject({
      term: "age",
      positive: { groups: ["A"], meanRSquared: expect.closeTo(reference.slopes[0].rSquared, 8), sdRSquared: null },
      neither: { groups: ["B"] },
      negative: { groups: ["C"] },
      notCalculable: { groups: [], meanRSquared: null },
    });
  });

  test("a group without a complete row is named, and counts as not calculable", async () => {
    const { warnings, groups, tally } = await ask(
      `formula: "Surv(days, event) ~ ifelse(site == 'B', NA, age)", by: "site"`,
    );
    expect(groups[1]).toEqual({ key: "B", n: 0, rSquared: null, coefficients: null });
    expect(warnings).toEqual([
      { code: "GROUP_FAILED", message: "Where site is `B`: No row of the group can be used." },
    ]);
    expect(tally[0].notCalculable.groups).toEqual(["B"]);
  });

  test("refuses an alpha outside 0 to 1, and a grouping that is always missing", async () => {
    expect((await refusal('fitEach(formula: "score ~ age", by: "site", alpha: 5)')).code).toBe("BAD_ARGUMENT");
    expect((await refusal('fitEach(formula: "score ~ age", by: "age + NA")')).code).toBe("NO_ROWS");
  });
});
