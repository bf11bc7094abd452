import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COHORTQL, run, serve } from "../support/command.js";
import { emptyFolder } from "../support/database.js";

const home = mkdtempSync(join(tmpdir(), "cohortql-cli-"));
const data = emptyFolder();
const cohortql = (...args) => run([...COHORTQL, ...args], home);
let server;

beforeAll(async () => {
  const files = {
    "patients.csv": "id,age\n2,50\n10,60\n",
    "rr/10.txt": "700\n720\n",
    "rr/2.txt": "800\n820\n",
    "rr/notes.pdf": "",
    'lists/a "b".txt': "600\n620\n",
    "lists/manifest.csv": 'file,patient,label\n../rr/2.txt,10,other\n"a ""b"".txt",2,other\n',
    "faulty/x.txt": "800\nabc\n810\n",
    "query.graphql": 'query ($of: Expression!) { cohort(studies: ["s"]) { values(of: $of) } }',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text);
  }
  server = await serve([...COHORTQL, "serve", "--port", "0", "--data", data]);
});

afterAll(async () => {
  await server.stop();
  for (const folder of [home, data]) rmSync(folder, { recursive: true });
});

const valuesOf = async (of, ...target) =>
  JSON.parse((await cohortql("query", "query.graphql", "--variables", JSON.stringify({ of }), ...target)).stdout).data
    .cohort.values;

test("imports reach the server by its URL, and show progress", async () => {
  const table = await cohortql("import", "patients", "patients.csv", "--study", "s", "--id", "id", "--url", server.url);
  expect(table).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Imported 2 patients \(2 new\) into s/) });
  const folder = await cohortql("import", "recordings", "rr", "--study", "s", "--url", server.url);
  expect(folder).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/\.pdf/),
    stderr: expect.stringMatching(/Reading 2\/2 files/),
  });
  await cohortql("import", "recordings", "--manifest", "lists/manifest.csv", "--study", "s", "--url", server.url);
  expect(await valuesOf("meanRR() - meanRR(recording = 'other')", "--url", server.url)).toEqual([200, -100]);
});

test.each([
  [["import", "recordings", "rr", "faulty", "--study", "s"], /faulty\/x.txt, row 2.*\nNothing was imported/],
  [["import", "patients", "absent.csv", "--study", "s"], /There is no file or folder absent.csv/],
  [["query", '{ cohort(studies: ["t"]) { size } }'], /There is no study `t`/],
])("%j fails with its cause", async (args, message) => {
  expect(await cohortql(...args, "--url", server.url)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test("a command given the data folder finds the server that holds it", async () => {
  expect(await valuesOf("age", "--data", data)).toEqual([50, 60]);
});

test("a second server is refused the folder, and the first goes on", async () => {
  const second = await cohortql("serve", "--port", "0", "--data", data);
  expect(second).toMatchObject({ status: 1, stderr: expect.stringMatching(/Another CohortQL process/) });
  expect(await valuesOf("age", "--url", server.url)).toEqual([50, 60]);
});

test("after kill -9, a command opens the folder itself and finds all that was acknowledged", async () => {
  await server.stop("SIGKILL");
  expect(await valuesOf("age + meanRR()", "--data", data)).toEqual([860, 770]);
});
