// The scripts that the harness cannot reach: of a nested result, of a published table, and with awkward levels.
import { beforeAll, expect, test } from "vitest";
import reference from "../reference/comparisons.json" with { type: "json" };
import { useServer } from "../support/server.js";
import { unprinted } from "./harness/printed-numbers.js";
import { runAlone } from "./harness/run-r.js";

const server = useServer();

beforeAll(() => {
  const labels = { east: 'say "no"', north: "Zürich\\", south: "overall" };
  const { site, after, ...others } = reference.data;
  return server.importPatients("simulated", { ...others, rows: after, "the site": site.map((name) => labels[name]) });
});

async function expectPrinted({ rScript, ...figures }) {
  expect(unprinted(figures, await runAlone(rScript), 1e-8)).toEqual([]);
}

test("the comparison of two ROC curves", async () => {
  const select = "difference { estimate lower upper } test { statistic p } rScript";
  const field = `roc(outcome: "outcome", marker: "rows", level: 0.9) { comparison(marker: "before") { ${select} } }`;
  await expectPrinted((await server.cohort("simulated", field)).roc.comparison);
});

test.each(["ASYMPTOTIC", "CORRECTED", "EXACT", "MID_P"])("a published table, by %s", async (method) => {
  const counts = "both: 2000000000, onlyA: 1500000000, onlyB: 1500100000, neither: 7";
  await expectPrinted(
    (await server.query(`{ mcnemar(${counts}, method: ${method}) { statistic p kappa rScript } }`)).mcnemar,
  );
});

test.each([
  ['compare(of: "rows", by: "`the site`")', "kruskalWallis { p } groups { summary { mean } }"],
  ['crossTable(rows: "`the site`", columns: "arm")', "counts fisherP"],
  ['kaplanMeier(formula: "Surv(abs(rows), outcome) ~ `the site`")', "curves { events } logRank { statistic }"],
  ['baselineTable(variables: ["rows", "`the site`"], by: "`the site`")', "rows { p overall { counts { percent } } }"],
])("%s", async (field, select) => {
  await expectPrinted((await server.cohort("simulated", `result: ${field} { ${select} rScript }`)).result);
});
