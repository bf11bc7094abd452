// Times the analyses that sort, over HTTP, at 100,000 and 1,000,000 rows. Exits with 1 if a target is missed.
// See docs/performance.md.
import { Random } from "../dist/compute/numeric/random.js";
import { check, machine, median, timed, withProduct } from "./product.js";

const SIZES = [100_000, 1_000_000];
const RUNS = 9;
const GREATEST_RATIO = 15;
const ANALYSES = {
  "Mann-Whitney": 'compare(of: "a", by: "died") { mannWhitney { p } }',
  "Kruskal-Wallis": 'compare(of: "a", by: "arm") { kruskalWallis { p } }',
  "Wilcoxon signed rank": 'paired(a: "a", b: "b") { wilcoxon { p } }',
  Spearman: 'correlation(a: "a", b: "b", method: SPEARMAN) { estimate p }',
  ROC: 'roc(outcome: "died", marker: "a") { auc { estimate lower upper } versus(marker: "b") { p } }',
  "Kaplan-Meier, whole days": kaplanMeier("ceiling(time)"),
  "Kaplan-Meier, no ties": kaplanMeier("time"),
};

console.log(`${machine}. Simulated patients; medians of ${RUNS} runs, in ms.\n`);
await withProduct(async (product) => {
  for (const size of SIZES) {
    const csv = simulate(size);
    const { ms } = await timed(() => product.importPatients(`n${size}`, csv));
    console.log(`Importing ${size} rows of 6 columns took ${(ms / 1000).toFixed(1)} s.`);
  }
  const rows = {};
  for (const [name, analysis] of Object.entries(ANALYSES)) {
    const times = SIZES.map(() => []);
    // Run 0 loads the columns. Each run leaves out another patient, so that no result is cached.
    for (let run = 0; run <= RUNS; run++) {
      for (const [i, size] of SIZES.entries()) {
        const query = `{ cohort(studies: ["n${size}"], where: "number != ${run}") { ${analysis} } }`;
        const { ms } = await timed(() => product.query(query));
        if (run > 0) times[i].push(ms);
      }
    }
    const [small, large] = times.map(median);
    rows[name] = { "100,000": Math.round(small), "1,000,000": Math.round(large), ratio: +(large / small).toFixed(1) };
  }
  console.table(rows);
  console.log(`The server's peak memory was ${Math.round(product.peakMemory())} MB.`);
  check(
    Object.values(rows).every(({ ratio }) => ratio <= GREATEST_RATIO),
    `ten times the rows take at most ${GREATEST_RATIO} times as long`,
  );
});

function kaplanMeier(time) {
  const curves = "curves { median { estimate } at(times: [365]) { survival } }";
  return `kaplanMeier(formula: "Surv(${time}, died) ~ arm") { ${curves} logRank { p } }`;
}

function simulate(size) {
  const random = new Random(size);
  const lines = Array.from({ length: size }, (_, i) => {
    const a = random.normal();
    const [death, end] = [random.exponential(Math.exp(0.3 * a) / 2000), 3650 * random.uniform()];
    const numbers = [Math.min(death, end), a, random.normal(a)].map((value) => value.toFixed(8));
    return [i + 1, random.pick(["A", "B", "C"]), Number(death <= end), ...numbers].join();
  });
  return ["number,arm,died,time,a,b", ...lines].join("\n");
}
