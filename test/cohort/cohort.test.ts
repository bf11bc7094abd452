import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { useServer } from "../support/server.js";

const server = useServer();

const TABLE = `id,age,sex,seen,__proto__
a,50,F,2024-01-31,TRUE
b,60,M,2024-03-01,FALSE
c,70,F,,TRUE
d,,M,2023-12-31,
e,80,,2024-01-01,FALSE
`;
// Means: 800 and 700 for a, 1000 for b, 600 and 500 for d.
const RECORDINGS = {
  "a1.txt": [700, 900],
  "b1.txt": [1000, 1000],
  "a2.txt": [600, 800],
  "d1.txt": [600, 600],
  "d2.txt": [400, 600],
};
const MANIFEST = "file,patient,label\na1.txt,a,long\nb1.txt,b,long\na2.txt,a,repeat\nd1.txt,d,long\nd2.txt,d,repeat\n";

async function makeStudy(key) {
  await server.importPatients(key, TABLE, { id: "id" });
  return server.importRecordings(key, RECORDINGS, { manifest: MANIFEST });
}
beforeAll(() => makeStudy("s"));

const cohortQuery = (args, fields, study = "s") => `{ cohort(studies: ["${study}"], ${args}) { ${fields} } }`;
const cohort = async (...args) => (await server.query(cohortQuery(...args))).cohort;
const valuesOf = async (of, args = "", study = "s") => (await cohort(args, `values(of: "${of}")`, study)).values;
const who = async (args, study) => (await valuesOf("patient", args, study)).join("");
const mutate = (mutation) => server.query(`mutation { ${mutation} }`);

describe("values", () => {
  test.each([
    ["age", [50, 60, 70, null, 80]],
    ["sex", ["F", "M", "F", "M", null]],
    ["seen", ["2024-01-31", "2024-03-01", null, "2023-12-31", "2024-01-01"]],
    ["`__proto__`", [true, false, true, null, false]],
    ["study", ["s", "s", "s", "s", "s"]],
    ["1 / (age - 50)", [null, 0.1, 0.05, null, 1 / 30]],
    ["meanRR()", [800, 1000, null, 600, null]],
    ["meanRR(recording = 'repeat')", [700, null, null, 500, null]],
  ])("of %s", async (of, expected) => {
    expect(await valuesOf(of)).toEqual(expected);
  });

  test.each([
    ["aeg", "UNKNOWN_NAME", /no variable `aeg`.*'age'/],
    ["meanRR", "UNKNOWN_NAME", /write meanRR\(\)/],
    ["meanRr()", "UNKNOWN_NAME", /no function meanRr\(\).*meanRR/],
    ["age +", "SYNTAX_ERROR", /^In `of`:/],
    ["meanRR(recording = 'repaet')", "UNKNOWN_LEVEL", /repeat/],
    ["sampleEntropy(m = 1.5)", "BAD_ARGUMENT", /`m` must be a whole number/],
    ["sampleEntropy(resolutoin = 10)", "BAD_ARGUMENT", /resolution/],
    ["sampleEntropy(m = age)", "BAD_ARGUMENT", /takes constants/],
    ["meanRR(min = 900, max = 800)", "BAD_ARGUMENT", /`min` is above `max`/],
  ])("of %s are an error on that field alone", async (of, code, message) => {
    const { data, errors } = await server.request(cohortQuery("", `size values(of: "${of}")`));
    expect(data.cohort).toEqual({ size: 5, values: null });
    expect(errors).toMatchObject([{ message: expect.stringMatching(message), extensions: { code } }]);
  });
});

describe("choosing rows", () => {
  test("where and filter hold together, and a missing value passes neither way", async () => {
    expect(await who('where: "age >= 60", filter: { not: { variable: "sex", equals: "M" } }')).toBe("c");
  });

  test("a summary goes over the study in `where`, and over the cohort at hand in `subset`", async () => {
    expect(await who('where: "age > 50 & age > median(age)"')).toBe("ce");
    const { subset } = await cohort(
      'where: "age > 50"',
      'subset(where: "age > median(age)") { values(of: "patient") }',
    );
    expect(subset.values).toEqual(["e"]);
  });

  test("a filter taken apart to spare indices keeps the rows where it is TRUE as a whole", async () => {
    const atom = fc.constantFrom(
      "age > 55",
      "sex == 'F'",
      "meanRR() > 700",
      "is.na(meanRR())",
      "meanRR() < mean(meanRR())",
    );
    const { condition } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 3 },
        atom,
        tie("condition").map((inner) => `!(${inner})`),
        fc.tuple(tie("condition"), fc.constantFrom("&", "|"), tie("condition")).map((parts) => `(${parts.join(" ")})`),
      ),
    }));
    const property = fc.asyncProperty(condition, async (where) => {
      const truth = await valuesOf(where);
      expect(await who(`where: "${where}"`)).toBe([..."abcde"].filter((_, row) => truth[row]).join(""));
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });

  test("groups come in level order, and the missing last", async () => {
    const { groupBy } = await cohort("", 'groupBy(by: "age > 55") { key cohort { values(of: "patient") } }');
    expect(groupBy.map(({ key, cohort }) => [key, cohort.values.join("")])).toEqual([
      ["FALSE", "a"],
      ["TRUE", "bce"],
      [null, "d"],
    ]);
  });

  test("attrition follows the conditions as written, through a subset", async () => {
    const { subset } = await cohort(
      'where: "meanRR() > 0 & (age < 55 | age > 58)"',
      `subset(where: "sex == 'M'") { attrition { condition remaining } }`,
    );
    expect(subset.attrition.map(Object.values)).toEqual([
      [null, 5],
      ["meanRR() > 0", 3],
      ["(age < 55 | age > 58)", 2],
      ['sex == "M"', 1],
    ]);
  });

  test.each([
    ['{ cohort(studies: ["ss"]) { size } }', /no study `ss`.*'s'/],
    [cohortQuery('subgroup: "none"', "size"), /no subgroup 'none'/],
    [cohortQuery("asOf: 9999", "size"), /no revision 9999/],
  ])("%s is not found", async (query, message) => {
    expect(await server.refusal(query)).toEqual({ code: "NOT_FOUND", message: expect.stringMatching(message) });
  });
});

describe("patients", () => {
  test("come in pages", async () => {
    const page = async (after) =>
      (
        await cohort(
          'where: "age > 50"',
          `patients(first: 2, after: ${JSON.stringify(after)}) { totalCount nodes { id } pageInfo { hasNextPage endCursor } }`,
        )
      ).patients;
    const first = await page(null);
    expect(first).toMatchObject({ totalCount: 3, nodes: [{ id: "b" }, { id: "c" }], pageInfo: { hasNextPage: true } });
    expect(await page(first.pageInfo.endCursor)).toMatchObject({
      nodes: [{ id: "e" }],
      pageInfo: { hasNextPage: false },
    });
    expect((await server.refusal(cohortQuery("", 'patients(after: "x") { totalCount }'))).code).toBe("BAD_ARGUMENT");
  });

  test("have values, and recordings whose measurements tell how they were made", async () => {
    const { study } = await server.query(`{ study(key: "s") { nobody: patient(id: "z") { id } patient(id: "a") {
      value(of: "age - mean(age)") ecgs: recordings(kind: ECG) { id }
      recordings { label durationSeconds intervals rhythm { meanRR(min: 650) { value unit version arguments } sampleEntropy { value missingBecause } } }
    } } }`);
    expect(study).toMatchObject({ nobody: null, patient: { value: -15, ecgs: [] } });
    expect(study.patient.recordings[1]).toMatchObject({
      label: "repeat",
      durationSeconds: 1.4,
      intervals: [600, 800],
      rhythm: {
        meanRR: { value: 800, unit: "ms", version: 1, arguments: { min: 650 } },
        sampleEntropy: { value: null, missingBecause: expect.any(String) },
      },
    });
  });
});

describe("rows of recordings", () => {
  const rows = "rows: RECORDINGS";

  test("have their own indices, and their patient's variables", async () => {
    expect(await valuesOf("meanRR()", rows)).toEqual([800, 1000, 700, 600, 500]);
    expect(await valuesOf("age", rows)).toEqual([50, 60, 50, null, null]);
    const repeats = `${rows}, where: "label == 'repeat'"`;
    expect(await valuesOf("meanRR() - meanRR(recording = 'long')", repeats)).toEqual([-100, -100]);
    expect((await cohort(rows, "size patients { totalCount }")).patients.totalCount).toBe(3);
  });

  test("take a subgroup as a set of patients, and a derived index as their own", async () => {
    await makeStudy("r");
    await mutate(`saveSubgroup(study: "r", name: "slow", where: "meanRR() >= 800") { name }
      a: defineVariable(study: "r", name: "rr", expression: "meanRR()") { name }
      b: defineVariable(study: "r", name: "centred", expression: "age - mean(age)") { name }`);
    expect(await valuesOf("rr", `${rows}, subgroup: "slow"`, "r")).toEqual([800, 1000, 700]);
    expect(await valuesOf("centred", `${rows}, subgroup: "slow"`, "r")).toEqual([-15, -5, -15]);
  });
});

describe("aggregate", () => {
  const fields = 'sex: values(of: "sex") label: values(of: "label") count: values(of: "count") rr: values(of: "rr")';
  const values = 'values: [{ name: "rr", of: "mean(meanRR())" }]';

  test("has a row for each combination, the first key varying slowest", async () => {
    const { aggregate } = await cohort("rows: RECORDINGS", `aggregate(by: ["sex", "label"], ${values}) { ${fields} }`);
    expect(aggregate).toEqual({
      sex: ["F", "F", "M", "M"],
      label: ["long", "repeat", "long", "repeat"],
      count: [1, 1, 2, 1],
      rr: [800, 700, 800, 500],
    });
  });

  test("adds the empty combinations when asked, and leaves out missing keys", async () => {
    const { aggregate } = await cohort(
      "",
      'aggregate(by: ["sex", "age"], complete: true) { age: values(of: "age") count: values(of: "count") }',
    );
    expect(aggregate).toEqual({ age: [50, 60, 70, 80, 50, 60, 70, 80], count: [1, 0, 1, 0, 0, 1, 0, 0] });
  });

  test("is a cohort to filter and analyse", async () => {
    const { aggregate } = await cohort(
      "rows: RECORDINGS",
      `aggregate(by: ["patient"], ${values}) { subset(where: "count == 2") { summary(of: "rr") { n mean } } }`,
    );
    expect(aggregate.subset.summary).toEqual({ n: 2, mean: 650 });
  });

  test("keeps the identifiers of its filter out of a script for sharing", async () => {
    const script = 'aggregate(by: ["sex"]) { summary(of: "count") { rScript(includeData: false) } }';
    const { aggregate } = await cohort(`where: "patient != 'e'"`, script);
    expect(aggregate.summary.rScript).toContain('# Filter: patient != "..."');
  });

  test("refuses too many combinations, and a name used twice", async () => {
    const keys = JSON.stringify(Array.from({ length: 11 }, (_, i) => `age + ${i}`));
    expect((await server.refusal(cohortQuery("", `aggregate(by: ${keys}, complete: true) { size }`))).code).toBe(
      "LIMIT_EXCEEDED",
    );
    const twice = 'aggregate(by: ["sex"], values: [{ name: "count", of: "mean(age)" }]) { size }';
    expect((await server.refusal(cohortQuery("", twice))).message).toBe("Two columns would be named `count`.");
  });
});

describe("definitions", () => {
  beforeAll(() => makeStudy("d"));
  const define = (name, expression) =>
    `mutation { defineVariable(study: "d", name: "${name}", expression: "${expression}") { type levels } }`;
  const revision = async () => (await cohort("", "revision", "d")).revision;

  test("a derived variable is a column: the same in any cohort, and readable as it was", async () => {
    expect(await server.query(define("old", "age > median(age)"))).toEqual({
      defineVariable: { type: "BOOLEAN", levels: null },
    });
    const before = await revision();
    expect(await valuesOf("old", 'where: "age >= 70"', "d")).toEqual([true, true]);
    await server.query(define("old", "age>median(age)"));
    expect(await revision()).toBe(before);
    await server.query(define("old", "age > 75"));
    expect([await who('where: "old"', "d"), await who(`where: "old", asOf: ${before}`, "d")]).toEqual(["e", "ce"]);
  });

  test("a derived category has its levels", async () => {
    expect((await server.query(define("band", "cut(age, c(0, 65, 100))"))).defineVariable.levels).toEqual([
      "(0,65]",
      "(65,100]",
    ]);
  });

  test("a category of an index has the study's levels, whichever rows have been computed", async () => {
    await server.query(define("pace", "factor(ifelse(meanRR(min = 1) > 900, 'slow', 'fast'))").replace("levels", ""));
    expect(await valuesOf("as.numeric(pace)", `where: "patient == 'b'"`, "d")).toEqual([2]);
    const labelled = define("band2", "factor(meanRR() > 700, labels = c('fast', 'slow'))");
    expect((await server.query(labelled)).defineVariable.levels).toEqual(["fast", "slow"]);
  });

  test("a saved subgroup keeps its numbers to the last digit, and follows new patients", async () => {
    await mutate(
      'saveSubgroup(study: "d", name: "over 60", where: "age >= 60.00000000000001", filter: { variable: "sex", in: ["F", "M"] }) { name }',
    );
    expect(await who('subgroup: "over 60"', "d")).toBe("c");
    await server.importPatients("d", "id,age,sex\nf,90,M\n", { id: "id" });
    const { study } = await server.query('{ study(key: "d") { subgroups { name cohort { size } } } }');
    expect(study.subgroups).toEqual([{ name: "over 60", cohort: { size: 2 } }]);
  });

  test("one that would clash, loop or break another is refused", async () => {
    await server.query(define("x", "age + 1"));
    await server.query(define("y", "log(x)"));
    const before = await revision();
    for (const [name, expression, message] of [
      ["age", "1", /imported variable/],
      ["x", "y", /in terms of itself/],
      ["x", "sex", /would break the variable `y`/],
    ]) {
      expect(await server.refusal(define(name, expression))).toEqual({
        code: "CONFLICT",
        message: expect.stringMatching(message),
      });
    }
    expect(
      (await server.refusal('mutation { saveSubgroup(study: "d", name: "n", where: "age") { name } }')).message,
    ).toMatch(/age ==/);
    expect(await revision()).toBe(before);
  });

  test("racing definitions cannot make a loop between them", async () => {
    await Promise.all([server.query(define("p", "age")), server.query(define("q", "age"))]);
    const answers = await Promise.all([server.request(define("p", "q")), server.request(define("q", "p"))]);
    expect(answers.flatMap(({ errors = [] }) => errors.map((error) => error.extensions.code))).toEqual(["CONFLICT"]);
  });
});

test("beat limits are a revision, and indices that are `limited` follow them", async () => {
  const { revision } = await makeStudy("l");
  const limited = (args = "") => valuesOf("meanRR(limited = TRUE)", args, "l");
  const set = (limits) =>
    `mutation { setBeatLimits(recording: "l/1", ${limits}) { beatLimits { min max } rhythm { meanRR(limited: true) { value } } } }`;
  expect((await limited())[0]).toBe(null);
  expect((await server.query(set("max: 800"))).setBeatLimits).toEqual({
    beatLimits: { min: null, max: 800 },
    rhythm: { meanRR: { value: 700 } },
  });
  await server.query(set("min: 800"));
  const history = [await limited(`asOf: ${revision}`), await limited(`asOf: ${revision + 1}`), await limited()];
  expect(history.map(([first]) => first)).toEqual([null, 700, 900]);
  expect((await valuesOf("meanRR()", "", "l"))[0]).toBe(800);
  expect((await server.refusal(set("min: 0.3, max: 2"))).message).toMatch(/in ms/);
});
