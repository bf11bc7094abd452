import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { Client } from "../src/cli/client.js";
import { seedDemo } from "../src/cli/demo/seed.js";
import { useServer } from "./support/server.js";

const server = useServer();
beforeAll(() => seedDemo(new Client(server.url)));

const pages = ["README.md", ...readdirSync("docs", { recursive: true }).map((name) => join("docs", name))]
  .filter((page) => page.endsWith(".md"))
  .map((page) => ({ page, text: readFileSync(page, "utf8") }));

test.each(pages)("the queries in $page run on the demo, and its links lead somewhere", async ({ page, text }) => {
  for (const [, query] of text.matchAll(/^```graphql\n(.*?)^```/gms)) {
    expect((await server.request(query)).errors, query).toBeUndefined();
  }
  const links = Array.from(text.matchAll(/\]\((?!https?:|#)([\w./-]+)[#)]/g), ([, path]) => join(dirname(page), path));
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test.each(readdirSync("examples"))("the example %s runs on the demo", async (name) => {
  expect((await server.request(readFileSync(join("examples", name), "utf8"))).errors).toBeUndefined();
});

test("every code of a refusal or a warning is explained", () => {
  const source = ["refusal", "warning"].map((name) => readFileSync(`src/compute/${name}.ts`, "utf8")).join();
  const manual = readFileSync("docs/errors.md", "utf8");
  expect(source.match(/(?<=\| ")[A-Z_]+/g).filter((code) => !manual.includes(`\`${code}\``))).toEqual([]);
});

test("the demo shows the effect of irregularity that was planted in it, and is seeded once", async () => {
  const model =
    'revision cox(formula: "Surv(relapse_days, relapse_event) ~ sampleEntropy() + age") { coefficients { lower } }';
  const { revision, cox } = await server.cohort("demo-ablation", model);
  expect(cox.coefficients[0].lower).toBeGreaterThan(0);
  await seedDemo(new Client(server.url));
  expect(await server.cohort("demo-ablation", "revision")).toEqual({ revision });
});
