import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { findRecordingFiles } from "../../src/cli/recording-files.js";
import { simulateEcg } from "../../src/compute/ecg/simulate/simulate-ecg.js";
import { edfFile } from "../formats/edf/edf-file.js";
import { wfdbFiles } from "../support/ecg.js";
import { useServer } from "../support/server.js";

const server = useServer();
const home = mkdtempSync(join(tmpdir(), "cohortql-ecg-"));
afterAll(() => rmSync(home, { recursive: true }));

const [CHUNKS, STEPS, INDICES, STATEMENTS] = [
  "chunk_reads",
  "step_computations",
  "index_computations",
  "sql_statements",
].map((name) => `cohortql_${name}_total`);
const recording = async (id, fields, asOf = null) =>
  (await server.query(`{ recording(id: "${id}", asOf: ${asOf}) { ${fields} } }`)).recording;
const values = async (study, of) => (await server.cohort(study, `values(of: "${of}")`)).values;

// Long enough for two blocks of detection, with no signal from 100 to 130 s.
const RATE = 100;
const long = simulateEcg({ seconds: 340, samplingRate: RATE, heartRate: 60, noise: 0.01 });
long.signal.leads = long.signal.leads.filter(({ name }) => ["II", "V5"].includes(name));
for (const { samples } of long.signal.leads) samples.fill(Number.NaN, 100 * RATE, 130 * RATE);

// R in aVL plus S in V3 is about 2.4 mV: hypertrophy in a woman, and not in a man.
const short = simulateEcg({ samplingRate: 250, waves: { V3: { r: 0.3, s: 2.2, t: 0.4 } } }).signal;

beforeAll(async () => {
  await server.importRecordings("long", wfdbFiles("a", long.signal));
  await server.importPatients("lvh", "id,Sex,code,r,s\na,,1,10,14\nb,Male,2,20,10\nc,,,5,\nd,F,2,12,12", { id: "id" });
  const files = ["a", "b", "c"].map((name) => wfdbFiles(name, short, name === "c" ? "" : "Sex: Female"));
  await server.importRecordings("lvh", Object.assign({}, ...files));
});

describe("a long recording", () => {
  test("gives its samples, and reads just their chunks", async () => {
    const fields = 'kind durationSeconds ecg { samplingRate leads samples(lead: "ii", from: 9998, count: 3) }';
    const samples = [...long.signal.leads[0].samples.subarray(9998, 10_000)].map((mV) => Math.round(1000 * mV) / 1000);
    const ecg = { samplingRate: RATE, leads: ["II", "V5"], samples: [...samples, null] };
    const work = async () =>
      expect(await recording("long/1", fields)).toEqual({ kind: "ECG", durationSeconds: 340, ecg });
    expect(await server.growth(CHUNKS, work)).toBe(2);
    expect(await server.refusal('{ recording(id: "long/1") { ecg { samples(lead: "V1") } } }')).toEqual({
      code: "NOT_FOUND",
      message: 'The ECG has no lead "V1". It has II, V5.',
    });
  });

  test("measuring ten seconds reads only their chunk, and other indices then take the stored steps", async () => {
    const measure = (field) => recording("long/1", `ecg { ${field}(from: 200, to: 210) { value } }`);
    expect(await server.growth(CHUNKS, () => measure("qrsDuration"))).toBe(1);
    expect(await server.growth(CHUNKS, () => measure("qtc"))).toBe(0);
    expect((await recording("long/1", "ecg { qtc(from: 400) { missingBecause } }")).ecg.qtc.missingBecause).toMatch(
      /340 s/,
    );
  });

  test("gives its beats block by block, once for requests in flight, and delineates them only if asked", async () => {
    const work = () => Promise.all([recording("long/1", "ecg { beats { r } }"), values("long", "meanRR()")]);
    expect(await server.growth(STEPS, work)).toBe(2);
    let beats = [];
    const delineate = async () => {
      ({ beats } = (await recording("long/1", "ecg { beats { r ... on Beat { qrsOnset } } }")).ecg);
    };
    expect(await server.growth(STEPS, delineate)).toBe(2);
    const atTheJoin = (all) => all.filter(({ r }) => r > 290 * RATE && r < 310 * RATE);
    const near = (sample) => expect.closeTo(sample, -1);
    expect(atTheJoin(beats)).toEqual(
      atTheJoin(long.truth.beats).map(({ r, qrsOnset }) => ({ r: near(r), qrsOnset: near(qrsOnset) })),
    );
  });

  test("an index may span blocks", async () => {
    expect(await values("long", "qrsDuration(to = 340)")).toEqual([expect.closeTo(90, -1.5)]);
  });

  test("its stretch with no signal is a gap, never a long interval", async () => {
    const { intervals, rhythm } = await recording("long/1", "intervals rhythm { meanRR { value } poincare { total } }");
    expect(Math.max(...intervals)).toBeLessThan(1300);
    expect(rhythm).toEqual({
      meanRR: { value: expect.closeTo(1000, -1.5) },
      poincare: { total: intervals.length - 2 },
    });
  });

  test("a reviewer's correction is a revision, which the indices of its stretch follow", async () => {
    const state = async (asOf) => ({
      ...(await recording("long/1", "ecg { beats(from: 20, to: 30) { r } }", asOf)).ecg,
      ...(
        await server.query(`{ cohort(studies: ["long"], asOf: ${asOf ?? null}) { revision values(of: "rrRange()") } }`)
      ).cohort,
    });
    const correct = (change) => `mutation { correctBeats(recording: "long/1", ${change}) { id } }`;
    const before = await state();
    const [first, second, third, ...others] = before.beats.map(({ r }) => r);
    await server.query(correct(`remove: [${second + 2}], add: [${first + 3}]`));
    const after = await state();
    expect(after.beats.map(({ r }) => r)).toEqual([first + 3, third, ...others]);
    expect(after.values[0]).toBeGreaterThan(before.values[0] + 500);
    expect(await state(before.revision)).toEqual(before);
    expect(await server.growth(INDICES, () => values("long", "qtc(from = 200, to = 210)"))).toBe(0);

    await server.importRecordings("long", wfdbFiles("a", long.signal));
    await server.query(correct(`remove: [${second + 2}]`));
    expect(await state()).toEqual(after);
    for (const [change, message] of [
      ["add: [34000]", /no sample 34000/],
      ["remove: [11500]", /no beat within 100 ms/],
      ["add: [11500, 11505]", /too close/],
    ]) {
      expect((await server.refusal(correct(change))).message).toMatch(message);
    }
    await server.query(correct("reset: true"));
    expect({ ...(await state()), revision: 0 }).toEqual({ ...before, revision: 0 });
  });

  test("any number of corrections fit a stored key", async () => {
    const add = Array.from({ length: 1100 }, (_, i) => 30 * i);
    await server.query(`mutation { correctBeats(recording: "long/1", add: ${JSON.stringify(add)}) { id } }`);
    expect((await values("long", "meanRR()"))[0]).toBeLessThan(400);
  });
});

describe("an index that depends on the patient", () => {
  test("takes the sex from its argument, else the variable, else the header, and stores none of it", async () => {
    const work = async () => expect(await values("lvh", "cornellVoltageLvh()")).toEqual([true, false, null, null]);
    expect(await server.growth(INDICES, work)).toBe(2);
    const others = async () => {
      expect(await values("lvh", "cornellVoltageLvh(sex = code == 1)")).toEqual([false, true, null, null]);
      expect(await values("lvh", "cornellVoltageLvh(sex = FEMALE)")).toEqual([true, true, true, null]);
      const fields = "own: cornellVoltageLvh { value logical } man: cornellVoltageLvh(sex: MALE) { logical }";
      const { patients } = await server.cohort(
        "lvh",
        `patients(first: 2) { nodes { recordings { ecg { ${fields} } } } }`,
      );
      expect(patients.nodes.map(({ recordings: [{ ecg }] }) => ecg)).toEqual([
        { own: { value: 1, logical: true }, man: { logical: false } },
        { own: { value: 0, logical: false }, man: { logical: false } },
      ]);
    };
    expect(await server.growth(INDICES, others)).toBe(0);
  });

  test("a category reads alike as a field and as a function", async () => {
    const signal = simulateEcg({
      samplingRate: 100,
      seconds: 20,
      rhythm: "AF",
      heartRate: 55,
      fWaveAmplitude: 0.3,
    }).signal;
    await server.importRecordings("af", wfdbFiles("a", signal));
    expect(await recording("af/1", "ecg { fWaveGrain { value category } }")).toEqual({
      ecg: { fWaveGrain: { value: 3, category: "coarse" } },
    });
    expect(await values("af", "fWaveGrain()")).toEqual(["coarse"]);
  });

  test("takes manual measurements, with or without a recording", async () => {
    expect(await values("lvh", "cornellVoltageLvh(rAVL = r / 10, sV3 = s / 10)")).toEqual([true, true, null, true]);
  });

  test.each([
    ["cornellVoltageLvh(sex = code)", /code is a number.*as in sex = code == 1/],
    ["cornellVoltageLvh(sex = Sex == 'F')", /TRUE for others/],
    ["cornellVoltageLvh(sex = r > mean(r))", /depends on other rows/],
    ["cornellVoltage(rAVL = r)", /also needs `sV3`/],
    ["amplitude(R)", /needs `lead`/],
  ])("%s is refused", async (of, message) => {
    expect((await server.refusal(`{ cohort(studies: ["lvh"]) { values(of: "${of}") } }`)).message).toMatch(message);
  });

  test("can define a variable of its type, though not the one that it reads", async () => {
    const define = (name, expression) =>
      `mutation { defineVariable(study: "lvh", name: "${name}", expression: "${expression}") { type } }`;
    expect((await server.query(define("big", "cornellVoltageLvh()"))).defineVariable.type).toBe("BOOLEAN");
    expect((await server.query(define("grain", "fWaveGrain()"))).defineVariable.type).toBe("CATEGORY");
    await server.query(define("x", "r / 10"));
    await server.query(define("y", "cornellVoltage(rAVL = x, sV3 = 1)"));
    for (const loop of [define("x", "y"), define("sex", "ifelse(big, 'F', 'M')")]) {
      expect((await server.refusal(loop)).message).toMatch(/in terms of itself/);
    }
  });
});

test("20 patients with ECGs take as many statements as 2", async () => {
  const statementsFor = async (size) => {
    const files = Array.from({ length: size }, (_, i) => {
      const leads = long.signal.leads.map(({ name, samples }) => ({
        name,
        samples: samples.subarray(size + i, size + i + 500),
      }));
      return wfdbFiles(`p${i}`, { samplingRate: RATE, leads });
    });
    await server.importRecordings(`n${size}`, Object.assign({}, ...files));
    const fields =
      "patients { nodes { recordings { ecg { leads qrsDuration { value } } rhythm { meanRR { value } } } } }";
    return server.growth(STATEMENTS, () => server.cohort(`n${size}`, fields));
  };
  expect(await statementsFor(20)).toBe(await statementsFor(2));
});

describe("importing", () => {
  test("EDF, and CSV with its options; a manifest may name a record without its extension", async () => {
    const files = {
      "e.edf": edfFile({ signals: [{ name: "II" }], records: [[[1000, -500]]] }),
      "c.csv": "II\n1000\n-500",
      ...wfdbFiles("w", { samplingRate: 200, leads: [{ name: "II", samples: [1, -0.5] }] }),
    };
    const manifest = "file,patient\ne.edf,1\nc.csv,1\nrecords/w,1";
    await expect(server.importRecordings("mixed", files, { manifest })).rejects.toThrow(
      /c.csv: .*--sampling-rate and --unit/,
    );
    await server.importRecordings("mixed", files, { manifest, samplingRate: 200, unit: "uV" });
    const { patients } = await server.cohort(
      "mixed",
      'patients { nodes { recordings { label ecg { samples(lead: "II") } } } }',
    );
    expect(patients.nodes[0].recordings).toEqual(
      ["e", "c", "w"].map((label) => ({ label, ecg: { samples: [1, -0.5] } })),
    );
  });

  test("a header that names ../x.dat gets that file from neither the command nor the server", async () => {
    const files = {
      "in/r.hea": "r 1 360\n../x.dat 16",
      "x.dat": "abcd",
      "in/s.hea": "s 1 360\nt.dat 16",
      "in/t.dat": "abcd",
    };
    mkdirSync(join(home, "in"));
    for (const [name, text] of Object.entries({ ...files, "in/LICENSE.txt": "" }))
      writeFileSync(join(home, name), text);
    const { names } = await findRecordingFiles([join(home, "in")]);
    expect(names).toEqual(["r.hea", "s.hea", "t.dat"].map((name) => join(home, "in", name)));
    await expect(server.importRecordings("outside", files)).rejects.toThrow(
      /in\/r.hea, row 2: .*must lie beside its header/,
    );
  });

  test("an upload's temporary folder goes, whether it is imported, refused or broken off", async () => {
    const spool = mkdtempSync(join(home, "spool"));
    vi.stubEnv("TMPDIR", spool);
    try {
      await server.importRecordings("spooled", { "a.txt": [800, 810] });
      await expect(server.importRecordings("spooled", { "a.hea": "a 1 360\na.dat 16" })).rejects.toThrow(
        /no such file/,
      );
      expect(readdirSync(spool)).toEqual([]);

      const client = new AbortController();
      const part = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.dat"\r\n\r\nsamples';
      const unending = fetch(`${server.url}/studies/spooled/recordings`, {
        method: "POST",
        headers: { "content-type": "multipart/form-data; boundary=b" },
        body: new ReadableStream({ start: (stream) => stream.enqueue(Buffer.from(part)) }),
        duplex: "half",
        signal: client.signal,
      }).catch(() => {});
      await vi.waitFor(() => expect(readdirSync(spool)).toHaveLength(1), 30_000);
      client.abort();
      await unending;
      await vi.waitFor(() => expect(readdirSync(spool)).toEqual([]), 30_000);
    } finally {
      vi.unstubAllEnvs();
    }
  });
});
