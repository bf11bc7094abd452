import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { expect, test } from "vitest";

const INNER = ["compute", "language", "formats", "db", "ingest", "cohort", "schema", "resolvers"];
const MAY_IMPORT = {
  compute: [],
  language: ["compute"],
  formats: ["compute"],
  db: [],
  ingest: ["formats", "db"],
  cohort: ["language", "compute", "formats", "db"],
  schema: [],
  resolvers: ["schema", "cohort", "ingest", "db"],
  server: INNER,
  cli: [...INNER, "server"],
};

function importsUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => /\.[jt]sx?$/.test(name))
    .flatMap((name) => {
      const file = posix.join(folder, name.replaceAll("\\", "/"));
      const found = readFileSync(file, "utf8").matchAll(
        /(?:^import |^(?:import|export|\}).* from |\bimport\()"([^"]+)"/gm,
      );
      return Array.from(found, ([, path]) => ({ file, path }));
    });
}

const local = (folder) =>
  importsUnder(folder)
    .filter(({ path }) => path.startsWith("."))
    .map(({ file, path }) => ({ file, target: posix.join(posix.dirname(file), path) }));

test("every folder of src has a rule", () => {
  expect(readdirSync("src").sort()).toEqual(Object.keys(MAY_IMPORT).sort());
});

test.each(Object.entries(MAY_IMPORT))("%s imports only from %j", (layer, allowed) => {
  const strays = local(`src/${layer}`).filter(
    ({ target }) => ![layer, ...allowed].some((one) => target.startsWith(`src/${one}/`)),
  );
  expect(strays).toEqual([]);
});

test("the pages import nothing from src", () => {
  expect(local("web").filter(({ target }) => !target.startsWith("web/"))).toEqual([]);
});

test("all SQL is in db", () => {
  const users = importsUnder("src").filter(({ path }) => /^(drizzle-orm|pg$|@electric-sql)/.test(path));
  expect(users.filter(({ file }) => !file.startsWith("src/db/"))).toEqual([]);
});

test("the dependencies are just the packages that the source imports", () => {
  const packages = importsUnder("src")
    .filter(({ path }) => !path.startsWith(".") && !isBuiltin(path))
    .map(({ path }) => /^(@[^/]+\/)?[^/]+/.exec(path)[0]);
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  expect([...new Set(packages)].sort()).toEqual(Object.keys(dependencies).sort());
});
