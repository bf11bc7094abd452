import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { run, serve } from "../support/command.js";

vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const home = mkdtempSync(join(tmpdir(), "cohortql-first-use-"));
const clone = join(home, "clone");

async function succeed(command, cwd) {
  const { status, stdout, stderr } = await run(command, cwd);
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** A repository of the working tree as it is, committed or not. */
beforeAll(async () => {
  const listed = await succeed(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const file of listed.split("\0").filter((name) => name && existsSync(name))) {
    mkdirSync(dirname(join(clone, file)), { recursive: true });
    copyFileSync(file, join(clone, file));
  }
  const git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) await succeed([...git, ...args], clone);
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

describe("`npm start` on a fresh clone", () => {
  let server;
  beforeAll(async () => {
    server = await serve(["npm", "start", "--", "--port", "0"], clone);
    await vi.waitFor(() => expect(server.printed.stdout).toMatch(/^\}$/m));
  });
  afterAll(() => server?.stop());

  test("prints a query that GraphiQL runs, with no request to anywhere else", async () => {
    const executablePath = process.env.PATH.split(delimiter)
      .map((folder) => join(folder, "chromium"))
      .find(existsSync);
    const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    try {
      const page = await browser.newPage();
      const faults = [];
      page.on(
        "request",
        (request) =>
          /^(data|blob):/.test(request.url()) || request.url().startsWith(server.url) || faults.push(request.url()),
      );
      page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      await page.goto(server.url);
      await page.locator(".graphiql-query-editor .CodeMirror").click();
      await page.keyboard.press("Control+A");
      await page.keyboard.insertText(/^\{$.*^\}$/ms.exec(server.printed.stdout)[0]);
      await page.locator(".graphiql-execute-button").click();
      await page.locator(".result-window", { hasText: "sampleEntropy()" }).waitFor();
      expect(await page.locator(".result-window").innerText()).toMatch(/"estimate": \d/);
      expect(faults).toEqual([]);
    } finally {
      await browser.close();
    }
  });

  test("keeps the simulated study apart from real data, and leaves the clone clean", async () => {
    expect([existsSync(join(clone, "cohortql-demo")), existsSync(join(clone, "cohortql-data"))]).toEqual([true, false]);
    expect(await succeed(["git", "status", "--porcelain"], clone)).toBe("");
  });
});

test.each([
  [
    "`npm pack`",
    async () => join(clone, (await succeed(["npm", "pack", "--silent"], clone)).trim().split("\n").at(-1)),
  ],
  ["a git URL", async () => `git+${pathToFileURL(clone)}`],
])("installed from %s, cohortql imports a table and fits a model", async (_, source) => {
  const project = mkdtempSync(join(home, "project-"));
  writeFileSync(join(project, "package.json"), "{}");
  writeFileSync(join(project, "table.csv"), "x,y\n1,1\n2,3\n3,2\n");
  await succeed(["npm", "install", await source()], project);
  const cohortql = join(project, "node_modules/.bin/cohortql");
  await succeed([cohortql, "import", "patients", "table.csv", "--study", "s"], project);
  const query = '{ cohort(studies: ["s"]) { regression(formula: "y ~ x") { coefficients { estimate } } } }';
  const { data } = JSON.parse(await succeed([cohortql, "query", query], project));
  // By hand: the slope is 1 / 2, through the means (2, 2).
  expect(data.cohort.regression.coefficients).toEqual([
    { estimate: expect.closeTo(1, 12) },
    { estimate: expect.closeTo(0.5, 12) },
  ]);
  expect(existsSync(join(project, "node_modules/cohortql/dist/graphiql/index.html"))).toBe(true);
});
