import { beforeAll, describe, expect, test, vi } from "vitest";
import { Random } from "../../src/compute/numeric/random.js";
import { useServer } from "../support/server.js";

const server = useServer();
const random = new Random(1);

const INDICES = "cohortql_index_computations_total";
const STATEMENTS = "cohortql_sql_statements_total";
const SAMPLE_READS = "cohortql_recording_reads_total";
const TASKS = "cohortql_worker_tasks";
const runsOf = (stage) => `cohortql_analysis_runs_total{analysis="cox"${stage ? `,stage="${stage}"` : ""}`;

const intervals = (beats) => Array.from({ length: beats }, () => Math.round(random.normal(800, 60) * 1000) / 1000);

/** Patient i is i years old, and has one recording that is no one else's. */
async function simulate(study, size, beats = 40) {
  const age = Array.from({ length: size }, (_, i) => i + 1);
  await server.importPatients(study, { age, time: age.map(() => random.exponential(1)), died: age.map((i) => i % 2) });
  await server.importRecordings(study, Object.fromEntries(age.map((i) => [`${i}.txt`, intervals(beats)])));
}

const sizeWhere = (study, where) => server.query(`{ cohort(studies: ["${study}"], where: "${where}") { size } }`);
const cox = (fields, predictors = "age") =>
  server.cohort("ten", `cox(formula: "Surv(time, died) ~ ${predictors}") { ${fields} }`);

beforeAll(() => simulate("ten", 10));

describe("nothing is computed that the query did not select", () => {
  test("importing, listing recordings and defining compute no index and read no samples", async () => {
    const work = async () => {
      await simulate("idle", 3);
      await server.cohort("idle", "patients { nodes { recordings { label durationSeconds } } }");
      await server.query(`mutation {
        defineVariable(study: "idle", name: "slow", expression: "meanRR() > median(meanRR())") { type }
        saveSubgroup(study: "idle", name: "slow", where: "slow") { name }
      }`);
    };
    expect(await server.growth(SAMPLE_READS, async () => expect(await server.growth(INDICES, work)).toBe(0))).toBe(0);
  });

  test.each([
    ["meanRR(min = 1) > 0 & age <= 3", 3],
    ["age > 3 | meanRR(min = 2) > 0", 3],
    ["!(meanRR(min = 3) < 0 | age > 4)", 4],
    ["(meanRR(min = 4) > 0 & age <= 2) | (age > 9 & meanRR(min = 4) > 0)", 3],
    ["meanRR(min = 5) > median(age) & age <= 3", 3],
    // The median is the whole study's, so it needs every patient's value.
    ["meanRR(min = 6) > median(meanRR(min = 6)) & age <= 3", 10],
  ])("the filter %s computes %i values", async (where, count) => {
    expect(await server.growth(INDICES, () => sizeWhere("ten", where))).toBe(count);
  });

  test("a derived variable is computed for the cohort's patients alone", async () => {
    await server.query(
      'mutation { defineVariable(study: "ten", name: "rate", expression: "60000 / meanRR(min = 7)") { name } }',
    );
    expect(
      await server.growth(INDICES, () => server.cohort("ten", 'subset(where: "age > 8") { values(of: "rate") }')),
    ).toBe(2);
  });

  test("a misspelt name is refused before any index is computed", async () => {
    const query = '{ cohort(studies: ["ten"]) { values(of: "meanRR(min = 8) + aeg") } }';
    expect(await server.growth(INDICES, () => server.refusal(query))).toBe(0);
  });

  test("concordance is computed when it is selected, on the fit already made", async () => {
    expect(await server.growth(runsOf(), () => cox("coefficients { p }"))).toBe(1);
    const [fits, all] = [await server.metric(runsOf("fit")), await server.metric(runsOf())];
    await cox("concordance");
    expect([await server.metric(runsOf("fit")), await server.metric(runsOf())]).toEqual([fits, all + 1]);
  });
});

test("1,000 patients with recordings and indices take as many statements as 10", async () => {
  const statementsFor = async (size) => {
    const study = `batch${size}`;
    await simulate(study, size, 12);
    const query = `{ study(key: "${study}") { patients(first: 1000) { nodes {
      id age: value(of: "age") rate: value(of: "60000 / meanRR(min = 1)")
      recordings { intervals patient { id } rhythm { meanRR { value } sdRR { value } } }
    } } } }`;
    const computed = () => server.growth(INDICES, () => server.query(query));
    const cold = await server.growth(STATEMENTS, async () => expect(await computed()).toBe(3 * size));
    const warm = await server.growth(STATEMENTS, async () => expect(await computed()).toBe(0));
    return { cold, warm };
  };
  expect(await statementsFor(1000)).toEqual(await statementsFor(10));
});

describe("results are cached in memory", () => {
  test("by revision and normalised arguments", async () => {
    await cox("n", "I(age/10)");
    expect(await server.growth(runsOf(), () => cox("events", " I( age / 10 )"))).toBe(0);
    expect(await server.growth(STATEMENTS, () => cox("events", "I(age/10)"))).toBe(1);
    await server.importPatients("ten", "id,died\n2,1\n", { id: "id" });
    expect(await cox("events", "I(age/10)")).toEqual({ cox: { events: 6 } });
  });

  test("identical requests in flight share one fit and one set of index values", async () => {
    const work = () => Promise.all(Array.from({ length: 8 }, () => cox("n", "sdRR(min = 1)")));
    expect(await server.growth(INDICES, async () => expect(await server.growth(runsOf(), work)).toBe(1))).toBe(10);
  });

  test("different requests in flight share the index values that both need", async () => {
    const work = () => Promise.all([3, 6, 10].map((age) => sizeWhere("ten", `age <= ${age} & sdRR(min = 2) > 0`)));
    expect(await server.growth(INDICES, work)).toBe(10);
  });
});

describe("index values are stored", () => {
  const values = (expression) => server.cohort("ten", `values(of: "${expression}")`);

  test("under canonical arguments, for fields and functions alike", async () => {
    expect(await server.growth(INDICES, () => values("sampleEntropy(m = 1)"))).toBe(10);
    const again = async () => {
      await values("sampleEntropy(r = 1/5, 1, relativeTo = 'SD')");
      await server.cohort("ten", "patients { nodes { recordings { rhythm { sampleEntropy(m: 1) { value } } } } }");
    };
    expect(await server.growth(INDICES, again)).toBe(0);
    expect(await server.growth(INDICES, () => values("sampleEntropy(m = 1, r = 0.25)"))).toBe(10);
  });

  test("by content, so a recording that two studies hold is measured once", async () => {
    const files = { "a.txt": intervals(30) };
    const work = async () => {
      for (const study of ["one", "other"]) {
        await server.importRecordings(study, files);
        await server.cohort(study, 'values(of: "meanRR()")');
      }
    };
    expect(await server.growth(INDICES, work)).toBe(1);
  });

  test("across a restart, and are then read without the samples", async () => {
    const before = await values("sampleEntropy(m = 1)");
    await server.restart();
    expect(await values("sampleEntropy(m = 1)")).toEqual(before);
    expect([await server.metric(INDICES), await server.metric(SAMPLE_READS)]).toEqual([0, 0]);
  });
});

test("heavy work leaves the server answering, and stops when its client has gone", async () => {
  await simulate("long", 1, 100_000);
  const aliases = Array.from({ length: 400 }, (_, i) => `i${i}: sampleEntropy(r: ${0.1 + i / 1000}) { value }`);
  const client = new AbortController();
  const before = await server.metric(INDICES);
  const query = `{ study(key: "long") { patients { nodes { recordings { rhythm { ${aliases.join(" ")} } } } } } }`;
  const heavy = server.request(query, undefined, client.signal).catch((error) => error.name);
  await vi.waitFor(async () => expect(await server.metric(TASKS)).toBe(1), 30_000);

  expect(await cox("n", "log(age)")).toEqual({ cox: { n: 10 } });
  expect(await server.metric(TASKS)).toBe(1);

  client.abort();
  expect(await heavy).toBe("AbortError");
  await vi.waitFor(async () => expect(await server.metric(TASKS)).toBe(0), 30_000);
  expect(await server.metric(INDICES)).toBe(before);
  const { values } = await server.cohort("long", 'values(of: "sampleEntropy(r = 0.1) > 0")');
  expect(values).toEqual([true]);
});
