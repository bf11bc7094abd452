import { describe, expect, test } from "vitest";
import { useServer } from "../support/server.js";

const server = useServer();

const byId = { id: "id" };
const valuesOf = async (study, of, args = "") =>
  (await server.query(`{ cohort(studies: ["${study}"], ${args}) { values(of: "${of}") } }`)).cohort.values;
const failure = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error,
  );
const studyOf = async (key, fields) => (await server.query(`{ study(key: "${key}") { ${fields} } }`)).study;

describe("a patient table", () => {
  test("makes its study, with inferred types and identifiers as text", async () => {
    const table = "id,age,sex,smokes,seen\n007,61.5,M,TRUE,2024-03-04\n7,NA,F,FALSE,\n";
    const report = await server.importPatients("typed", table, { id: "id", name: "A <b>trial</b>" });
    expect(report).toMatchObject({ changed: true, rows: 2, patientsAdded: 2 });
    expect(await studyOf("typed", "name revision variables { name type levels } patients { nodes { id } }")).toEqual({
      name: "A <b>trial</b>",
      revision: report.revision,
      variables: [
        { name: "age", type: "NUMBER", levels: null },
        { name: "sex", type: "CATEGORY", levels: ["F", "M"] },
        { name: "smokes", type: "BOOLEAN", levels: null },
        { name: "seen", type: "DATE", levels: null },
      ],
      patients: { nodes: [{ id: "007" }, { id: "7" }] },
    });
  });

  test("imported twice changes nothing", async () => {
    const table = "age,sex,empty\n50,male,\n,female,\n";
    const { revision } = await server.importPatients("twice", table);
    expect(await server.importPatients("twice", table)).toMatchObject({ changed: false, revision });
    expect(await valuesOf("twice", "patient")).toEqual(["1", "2"]);
  });

  test("imported again updates its columns for its patients, and keeps the rest and the past", async () => {
    const { revision } = await server.importPatients("again", "id,age,sex\na,50,Male\nb,60,Female\n", byId);
    expect(await valuesOf("again", "age")).toEqual([50, 60]);
    await server.importPatients("again", "id,age,bmi\nc,70,25\nb,,31\n", byId);
    await server.importPatients("again", "id,sex\nc,MALE\n", byId);
    expect(await valuesOf("again", "age")).toEqual([50, null, 70]);
    expect(await valuesOf("again", "bmi")).toEqual([null, 31, 25]);
    expect(await valuesOf("again", "sex")).toEqual(["Male", "Female", "Male"]);
    expect(await valuesOf("again", "age", `asOf: ${revision}`)).toEqual([50, 60]);
  });

  test("may fill a column that was empty, and retype one for all patients", async () => {
    await server.importPatients("retype", "id,arm,note\na,1,\nb,2,\n", byId);
    await server.importPatients("retype", "id,note\na,fine\n", byId);
    const asCategory = { ...byId, type: "arm=category" };
    expect((await failure(server.importPatients("retype", "id,arm\na,1\n", asCategory))).message).toMatch(
      /all of the study's patients/,
    );
    await server.importPatients("retype", "id,arm\na,1\nb,2\n", asCategory);
    expect([await valuesOf("retype", "arm"), await valuesOf("retype", "note")]).toEqual([
      ["1", "2"],
      ["fine", null],
    ]);
  });

  test("longer than a chunk keeps each value with its patient", async () => {
    const id = Array.from({ length: 9000 }, (_, i) => 9000 - i);
    await server.importPatients("long", { id, x: id, group: id.map((i) => `g${i % 3}`) }, byId);
    const shuffled = id.map((i) => ((i * 7) % 9000) + 1);
    await server.importPatients("long", { id: shuffled, y: shuffled }, byId);
    expect(await valuesOf("long", "y")).toEqual(id);
    expect(await valuesOf("long", "group")).toEqual(id.map((i) => `g${i % 3}`));
  });

  test.each([
    [
      "a repeated identifier",
      "id,age\na,1\nz,2\na,3\n",
      byId,
      { row: 4, column: "id", cause: /"a" is repeated.*row 2/ },
    ],
    ["an empty identifier", "id,age\nz,1\n,2\n", byId, { row: 3, column: "id", cause: /empty/ }],
    ["a type that contradicts the study's", "id,age\nz,old\n", byId, { row: 2, column: "age", cause: /old/ }],
    ["a ragged row", "id,age\nz,1\ny,2,3\n", byId, { row: 3, cause: /3/ }],
    ["no such identifier column", "ID,age\nz,1\n", byId, { cause: /no column "id".*"ID"/ }],
    ["no --id for named patients", "age\n1\n", {}, { cause: /--id/ }],
    ["a derived variable's name", "id,bmi,older\nz,1,2\n", byId, { column: "older", cause: /derived/ }],
  ])("with %s is refused whole", async (_, table, options, { cause, ...place }) => {
    await server.importPatients("faults", "id,age\na,50\n", byId);
    await server.query('mutation { defineVariable(study: "faults", name: "older", expression: "age + 1") { name } }');
    const state = () => studyOf("faults", "revision variables { name } patients { totalCount }");
    const before = await state();
    const error = await failure(server.importPatients("faults", table, options));
    expect(error).toMatchObject({ code: "BAD_FILE", problems: [{ ...place, cause: expect.stringMatching(cause) }] });
    expect(await state()).toEqual(before);
  });

  test.each([
    ["names after row numbers", ["id,age\nP1,50\n", {}], ["id,age\nP1,50\n", byId]],
    ["other numbers after row numbers", ["id,age\n2,50\n1,60\n", {}], ["id,ef\n2,30\n", byId]],
    ["row numbers after identifiers that look like them", ["id,age\n1,50\n2,60\n", byId], ["id,ef\n2,30\n", {}]],
  ])("with %s is refused, as patients would be mixed up", async (name, first, second) => {
    const study = name.replaceAll(" ", "-");
    await server.importPatients(study, ...first);
    expect((await failure(server.importPatients(study, ...second))).message).toMatch(/--id/);
  });

  test("after recordings needs their identifiers, and names the patients that it adds", async () => {
    await server.importRecordings("after", { "001.txt": [800, 810] });
    expect((await failure(server.importPatients("after", "age\n50\n"))).message).toMatch(/--id/);
    expect((await server.importPatients("after", "id,age\n1,50\n", byId)).notices.join()).toMatch(/added: "1"/);
  });

  test("keeps numeral levels in order of value, and a condition on an emptied level working", async () => {
    await server.importPatients("doses", "dose\n10\n5\n20\n", { type: "dose=category" });
    await server.importPatients("doses", "dose\n10\n5\n5\n");
    expect(await studyOf("doses", "variables { levels }")).toEqual({ variables: [{ levels: ["5", "10"] }] });
    expect(await valuesOf("doses", "dose == '20'")).toEqual([false, false, false]);
  });

  test("that is refused makes no study; nor does a faulty key or option", async () => {
    await failure(server.importPatients("never", "id\na\na\n", byId));
    expect((await failure(server.importPatients("never", "a\n1\n", { idd: "a" }))).message).toMatch(/idd/);
    expect(await studyOf("never", "key")).toBe(null);
    expect((await failure(server.importPatients("a%20b", "a\n1\n"))).code).toBe("BAD_ARGUMENT");
  });
});

describe("recordings", () => {
  const listing = async (study) =>
    (await studyOf(study, "patients { nodes { id recordings { label visit intervals beatLimits { min max } } } }"))
      .patients.nodes;

  test("without a manifest take patient and label from the file's name", async () => {
    const report = await server.importRecordings("named", { "rr/007.txt": [0.8, 0.9] });
    expect(report.notices.join()).toMatch(/seconds/);
    expect(await listing("named")).toEqual([
      { id: "007", recordings: [{ label: "007", visit: null, intervals: [800, 900], beatLimits: null }] },
    ]);
  });

  test("with a manifest are just its files, in its order", async () => {
    const manifest = "File,PATIENT,visit,label,Min RR,max_rr\nsub\\b.txt,p,month 3,,300,\na.txt,p,,long,,\n";
    await server.importRecordings(
      "listed",
      { "a.txt": [800, 810], "b.txt": [700, 710], "c.txt": "junk" },
      { manifest },
    );
    expect((await listing("listed"))[0].recordings).toEqual([
      { label: "b", visit: "month 3", intervals: [700, 710], beatLimits: { min: 300, max: null } },
      { label: "long", visit: null, intervals: [800, 810], beatLimits: null },
    ]);
  });

  test("imported again change nothing, and keep limits; other intervals replace them in place", async () => {
    const files = { "a.txt": [800, 820], "b.txt": [700, 720] };
    await server.importRecordings("again-rr", files);
    await server.query('mutation { setBeatLimits(recording: "again-rr/1", max: 810) { id } }');
    expect(await server.importRecordings("again-rr", files)).toMatchObject({ changed: false, unchanged: 2 });
    expect(await valuesOf("again-rr", "meanRR()")).toEqual([810, 710]);
    const report = await server.importRecordings("again-rr", { "a.txt": [600, 620] });
    expect(report).toMatchObject({ updated: 1, notices: expect.arrayContaining([expect.stringMatching(/replaces/)]) });
    expect(await valuesOf("again-rr", "meanRR()", "rows: RECORDINGS")).toEqual([610, 710]);
    expect((await listing("again-rr"))[0].recordings[0].beatLimits).toBe(null);
  });

  test("name each file that fails, and are imported without those only when asked", async () => {
    const bad = Array.from({ length: 7 }, (_, i) => `bad${i}.txt`);
    const files = { "good.txt": [800, 810], ...Object.fromEntries(bad.map((name) => [name, "800\n810\n-5\n805\n"])) };
    const error = await failure(server.importRecordings("some", files));
    for (const name of bad) expect(error.message).toContain(`${name}, row 3`);
    expect(await studyOf("some", "key")).toBe(null);
    const report = await server.importRecordings("some", files, { skipFaulty: true });
    expect([report.added, report.skipped.map(({ file }) => file)]).toEqual([1, bad]);
  });

  test.each([
    ["file,patient\nabsent.txt,p\n", /absent.txt: There is no such file/],
    ["file,patient,label\na.txt,p,x\nb.txt,p,x\n", /b.txt: .*same patient, visit and label as a.txt/],
    ["file,patient\na.txt,\n", /manifest.csv, row 2, column "patient"/],
    ["file,patient,min_rr,max_rr\na.txt,p,900,800\n", /row 2.*above the upper/],
    ["name,patient\na.txt,p\n", /no column "file"/],
  ])("are refused for the manifest %j", async (manifest, message) => {
    const files = { "a.txt": [800, 810], "b.txt": [800, 820] };
    expect((await failure(server.importRecordings("refused", files, { manifest }))).message).toMatch(message);
  });

  test("of one name are told apart by --label, and refused within one upload", async () => {
    await server.importRecordings("labels", { "p.txt": [800, 820] });
    await server.importRecordings("labels", { "p.txt": [600, 620] }, { label: "repeat" });
    expect(await valuesOf("labels", "meanRR() - meanRR(recording = 'repeat')")).toEqual([200]);
    const twins = { "q.txt": [800, 820], "./q.txt": [600, 620] };
    expect((await failure(server.importRecordings("labels", twins))).message).toMatch(/Two files are named q.txt/);
  });

  test("do not include a manifest that lies among them", async () => {
    const files = { "a.txt": [800, 820], "manifest.csv": "file,patient\na.txt,1\n" };
    expect((await failure(server.importRecordings("among", files))).message).toMatch(/manifest.csv: .*--manifest/);
  });

  test("come from a WFDB annotation file without its signal", async () => {
    // Each 16-bit word is a beat's code (1 is N, 5 is V) above the samples since the last beat.
    const beats = [
      [1, 100],
      [1, 200],
      [5, 100],
      [1, 300],
      [1, 210],
      [0, 0],
    ];
    const files = {
      "r.hea": "r 1 250\nr.dat 16\n",
      "r.atr": Uint16Array.from(beats, ([code, step]) => (code << 10) | step),
    };
    await server.importRecordings("wfdb", files, { annotator: "atr" });
    expect((await listing("wfdb"))[0]).toMatchObject({ id: "r", recordings: [{ intervals: [800, 400, 1200, 840] }] });
    expect(await valuesOf("wfdb", "meanRR(normalOnly = TRUE)")).toEqual([820]);
    expect((await failure(server.importRecordings("wfdb", { "r.hea": files["r.hea"] }))).message).toMatch(
      /--annotator/,
    );
  });
});

describe("over HTTP", () => {
  test("a table may come as a form, and a broken form is refused", async () => {
    const form = new FormData();
    form.append("file", new Blob(["x\n1\n"]), "table.csv");
    expect(await server.post("/studies/form/patients", {}, form)).toMatchObject({ rows: 1 });
    const headers = { "content-type": "multipart/form-data; boundary=b" };
    const body = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n800\n810';
    expect((await fetch(`${server.url}/studies/form/recordings`, { method: "POST", headers, body })).status).toBe(400);
  });

  test("a page from another origin can import nothing", async () => {
    const headers = { origin: "http://elsewhere.example" };
    expect(
      (await fetch(`${server.url}/studies/forged/patients`, { method: "POST", headers, body: "x\n1\n" })).status,
    ).toBe(403);
    expect(await studyOf("forged", "key")).toBe(null);
  });
});
