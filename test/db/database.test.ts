import { sql } from "drizzle-orm";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROWS_PER_CHUNK } from "../../src/db/column-chunks.js";
import { readColumn, rowsByChunk, writeCells } from "../../src/db/columns.js";
import { Database } from "../../src/db/database.js";
import { readSubgroups, writeSubgroup } from "../../src/db/definitions.js";
import { readIndexValues, storeIndexValues } from "../../src/db/index-values.js";
import { placePatients, readPatientKeys, readPatients } from "../../src/db/patients.js";
import { readChunks, storeContents } from "../../src/db/recording-contents.js";
import { commitRevision, readLatestRevision, readStudies } from "../../src/db/revisions.js";
import { emptyDatabase, postgresUrl } from "../support/database.js";

let place;
let database;
beforeAll(async () => {
  place = await emptyDatabase();
  database = await Database.open(place.location);
});
afterAll(async () => {
  await database.close();
  await place.drop();
});

const commit = (study, work, on = database) =>
  commitRevision(on, { study, author: "test" }, async (draft) => ({ summary: "test", value: await work(draft) }));
const stateOf = async (key, asOf) => (await readStudies(database.orm, { keys: [key], asOf }))[0];

test("revisions are numbered across studies, with no gap, when writers race", async () => {
  const before = await readLatestRevision(database.orm);
  const results = await Promise.all(
    ["a", "b", "a", "b", "a"].map((study, i) => commit(`race-${study}`, (draft) => placePatients(draft, [`p${i}`]))),
  );
  expect(results.map(({ revision }) => revision - before).sort()).toEqual([1, 2, 3, 4, 5]);
  expect((await readPatientKeys(database.orm, await stateOf("race-a"))).sort()).toEqual(["p0", "p2", "p4"]);
});

test("a superseded definition stays readable at its revisions", async () => {
  const first = await commit("history", (draft) => writeSubgroup(draft, { name: "old", condition: "age > 60" }));
  await commit("history", (draft) => writeSubgroup(draft, { name: "old", condition: "age > 70" }));
  const at = async (asOf) => readSubgroups(database.orm, await stateOf("history", asOf));
  expect(await at(first.revision)).toEqual([{ name: "old", condition: "age > 60" }]);
  expect(await at(undefined)).toEqual([{ name: "old", condition: "age > 70" }]);
  expect(await stateOf("history", first.revision - 1)).toBeUndefined();
});

test.each([
  ["our code", () => Promise.reject(new Error("stopped"))],
  ["a statement", (draft) => draft.orm.execute(sql`select 1 / 0`)],
])("a change that fails in %s leaves nothing", async (_, fail) => {
  const before = await readLatestRevision(database.orm);
  await expect(commit("failed", (draft) => placePatients(draft, ["x"]).then(() => fail(draft)))).rejects.toThrow();
  expect(await stateOf("failed")).toBeUndefined();
  expect(await readLatestRevision(database.orm)).toBe(before);
});

test("readers are answered during a transaction, see none of it, and cannot spoil it", async () => {
  await commit("busy", (draft) => placePatients(draft, ["first"]));
  await commit("busy", async (draft) => {
    await placePatients(draft, ["second"]);
    const seen = await stateOf("busy");
    expect(await readPatients(database.orm, seen, { keys: ["first", "second"] })).toEqual([
      { position: 0, key: "first" },
    ]);
    await expect(database.orm.execute(sql`select 1 / 0`)).rejects.toThrow();
    await placePatients(draft, ["third", "first"]);
  });
  expect(await readPatientKeys(database.orm, await stateOf("busy"))).toEqual(["first", "second", "third"]);
});

test("identifiers stay text, whatever they hold", async () => {
  const keys = ["007", "7", "1E5", "'); drop table patients; --", '{"a",b}', "NULL", "\\", "心"];
  await commit("keys", (draft) => placePatients(draft, keys));
  const study = await stateOf("keys");
  expect(await readPatientKeys(database.orm, study)).toEqual(keys);
  expect(await readPatients(database.orm, study, { keys: ["7", "NULL", "\0"] })).toHaveLength(2);
});

test("after any writes, a column reads at each revision as a plain array stood then", async () => {
  const size = 2 * ROWS_PER_CHUNK + 3;
  const position = fc.oneof(
    fc.nat(3),
    fc.integer({ min: ROWS_PER_CHUNK - 2, max: ROWS_PER_CHUNK + 1 }),
    fc.constant(size - 1),
  );
  const writes = fc.array(
    fc.uniqueArray(fc.tuple(position, fc.option(fc.double({ noNaN: true }))), { selector: ([at]) => at }),
    { maxLength: 4 },
  );
  let run = 0;
  const property = fc.asyncProperty(writes, fc.boolean(), async (sequence, asWords) => {
    const variable = { owner: "patient", name: `v${run++}` };
    const plain = new Array(size).fill(null);
    const history = [];
    for (const pairs of sequence) {
      const positions = Int32Array.from(pairs, ([at]) => at);
      const cells = asWords
        ? {
            levels: pairs.map(([, value]) => `"${value}`),
            codes: Int32Array.from(pairs, ([, value], i) => (value === null ? -1 : i)),
          }
        : { values: Float64Array.from(pairs, ([, value]) => value ?? Number.NaN) };
      const before = [...plain];
      for (const [at, value] of pairs) plain[at] = asWords && value !== null ? `"${value}` : value;
      const { revision, value: changed } = await commit("cells", (draft) =>
        writeCells(draft, variable, { positions, rows: rowsByChunk(positions) }, cells),
      );
      expect(changed).toBe(plain.some((value, at) => !Object.is(value, before[at])));
      history.push([revision, [...plain]]);
    }
    for (const [revision, expected] of history) {
      const read = new Array(size).fill(null);
      for await (const chunk of readColumn(database.orm, await stateOf("cells", revision), variable, size)) {
        for (const [i, cell] of (chunk.values ?? chunk.codes).entries()) {
          read[chunk.first + i] = asWords ? (chunk.words[cell] ?? null) : Number.isNaN(cell) ? null : cell;
        }
      }
      expect(read.findIndex((value, at) => !Object.is(value, expected[at]))).toBe(-1);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("a content of several chunks comes back whole, and index values to the last bit", async () => {
  const bytes = Uint8Array.from({ length: 600_000 }, (_, i) => (i * 7919) % 251);
  const chunks = [0, 1, 2].map((i) => bytes.slice(i * 200_000, (i + 1) * 200_000));
  const contents = new Map([["hash", { layout: { rate: 500 }, chunks }]]);
  await commit("contents", (draft) => storeContents(draft.orm, contents));
  await commit("contents", (draft) => storeContents(draft.orm, contents));
  const [all, last] = await readChunks(
    database.orm,
    [0, 2].map((first) => ({ hash: "hash", first, end: 3 })),
  );
  expect(Buffer.compare(Buffer.concat(all.chunks), bytes)).toBe(0);
  expect([Buffer.compare(Buffer.concat(last.chunks), chunks[2]), last.layout]).toEqual([0, { rate: 500 }]);

  const key = { contentHash: "hash", name: "meanRR", arguments: "{}", version: 1 };
  const rows = [
    { ...key, value: 0.1 + 0.2, missingBecause: null },
    { ...key, name: "sdRR", value: null, missingBecause: "Too short." },
  ];
  await storeIndexValues(database.orm, rows);
  await storeIndexValues(database.orm, rows);
  expect(await readIndexValues(database.orm, [rows[1], { ...key, version: 2 }, key])).toEqual([
    { value: null, missingBecause: "Too short." },
    undefined,
    { value: 0.30000000000000004, missingBecause: null },
  ]);
});

test("opening again keeps the data and migrates nothing twice", async () => {
  const { revision } = await commit("kept", (draft) => placePatients(draft, ["p"]));
  await database.close();
  database = await Database.open(place.location);
  expect(await stateOf("kept")).toMatchObject({ revision, patientCount: 1 });
});

test.runIf(postgresUrl)("two servers may migrate one PostgreSQL, and write to it, at once", async () => {
  const { location, drop } = await emptyDatabase();
  const servers = await Promise.all([Database.open(location), Database.open(location)]);
  const results = await Promise.all(
    servers.map((server, i) => commit("shared", (draft) => placePatients(draft, [`p${i}`]), server)),
  );
  expect(results.map(({ revision, value }) => [revision, value[0]]).sort()).toEqual([
    [1, 0],
    [2, 1],
  ]);
  await Promise.all(servers.map((server) => server.close()));
  await drop();
});
