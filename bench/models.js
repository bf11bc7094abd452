// Times models over HTTP against R with its data in memory, and light queries during heavy work.
// Exits with 1 if a target is missed. Needs Rscript with survival and jsonlite. See docs/performance.md.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Random } from "../dist/compute/numeric/random.js";
import { check, machine, median, timed, withProduct } from "./product.js";

const PATIENTS = 100_000;
const COVARIATES = Array.from({ length: 10 }, (_, j) => `x${j + 1}`);
const RUNS = 9;
const terms = COVARIATES.join(" + ");
const coefficients = "coefficients { estimate standardError p }";
const MODELS = {
  coxph: `cox(formula: "Surv(days, died) ~ ${terms}") { ${coefficients} concordance }`,
  glm: `regression(formula: "died ~ ${terms}", family: BINOMIAL) { ${coefficients} aic }`,
  lm: `regression(formula: "score ~ ${terms}") { ${coefficients} rSquared }`,
};

console.log(`${machine}. ${PATIENTS} simulated patients, ${COVARIATES.length} covariates.\n`);
await withProduct(async (product) => {
  const csv = simulate();
  await product.importPatients("small", "age\n50\n60\n");
  const lightQuery = (i) => product.query(`{ cohort(studies: ["small"], where: "age > ${i}") { size } }`);
  await lightQuery(-1);
  const duringImport = await whileRunning(lightQuery, () => product.importPatients("large", csv));

  // Each run leaves out another patient, so that no result is cached.
  const fit = async (model, run) =>
    (await product.query(`{ cohort(studies: ["large"], where: "number != ${run}") { fit: ${model} } }`)).cohort.fit;
  const ours = {};
  for (const [name, model] of Object.entries(MODELS)) {
    await fit(model, 0);
    ours[name] = [];
    for (let run = 1; run <= RUNS; run++) ours[name].push(await timed(() => fit(model, run)));
  }
  const peak = product.peakMemory();
  const heavyModel = `cox(formula: "Surv(days, died) ~ (${terms})^2") { ${coefficients} }`;
  const duringFit = await whileRunning(lightQuery, () => fit(heavyModel, 0));

  const file = join(product.folder, "patients.csv");
  writeFileSync(file, csv);
  const script = fileURLToPath(new URL("models.R", import.meta.url));
  const theirs = JSON.parse(execFileSync("Rscript", [script, file, RUNS], { encoding: "utf8" }));

  const rows = Object.keys(MODELS).map((name) => {
    const [ms, inR] = [median(ours[name].map((run) => run.ms)), median(theirs[name].ms)];
    const estimates = ours[name].at(-1).value.coefficients.map(({ estimate }) => estimate);
    const difference = Math.max(...estimates.map((estimate, j) => Math.abs(estimate - theirs[name].estimates[j])));
    return { name, "CohortQL ms": Math.round(ms), "R ms": Math.round(inR), ratio: +(inR / ms).toFixed(1), difference };
  });
  console.table(rows);
  console.table({ "an import": duringImport, "a Cox model of 55 terms": duringFit });
  check(
    rows.every(({ difference }) => difference < 1e-6),
    "the estimates agree with R's",
  );
  check(rows[0].ratio > 1 && rows[1].ratio > 1, "Cox and logistic regression are faster than R's");
  check(peak < 1500, `under 1,500 MB from the first start to the last timed fit: ${Math.round(peak)} MB`);
  check(Math.max(duringImport["longest ms"], duringFit["longest ms"]) < 500, "a light query always answers in 0.5 s");
});

/** Sends light queries, each with a new filter, for as long as the heavy work lasts. */
async function whileRunning(lightQuery, heavyWork) {
  let running = true;
  const heavy = timed(heavyWork).finally(() => {
    running = false;
  });
  const waits = [];
  while (running) {
    waits.push((await timed(() => lightQuery(performance.now()))).ms);
    await setTimeout(20);
  }
  const [all, typical, longest] = [(await heavy).ms, median(waits), Math.max(...waits)].map(Math.round);
  return { "heavy work ms": all, "light queries": waits.length, "median ms": typical, "longest ms": longest };
}

/** Times are whole days, so nearly all are tied. */
function simulate() {
  const random = new Random(1);
  const lines = Array.from({ length: PATIENTS }, (_, i) => {
    const x = COVARIATES.map((_, j) => (j < 7 ? +random.normal().toFixed(4) : Number(random.chance(0.4))));
    const risk = x.reduce((sum, value, j) => sum + value * 0.05 * (j - 4), 0);
    const [death, end] = [random.exponential(Math.exp(risk) / 2000), 3650 * random.uniform()];
    return [i + 1, Math.ceil(Math.min(death, end)), Number(death <= end), random.normal(risk).toFixed(4), ...x].join();
  });
  return [["number", "days", "died", "score", ...COVARIATES].join(), ...lines].join("\n");
}
