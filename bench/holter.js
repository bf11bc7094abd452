// A simulated 12-lead Holter through the command and the server: time, memory and chunks read. Linux only.
// Usage: node bench/holter.js [HOURS] [SAMPLING_RATE]
import { execFile } from "node:child_process";
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ecgSimulation } from "../dist/compute/ecg/simulate/simulate-ecg.js";
import { check, MAIN, machine, timed, withProduct } from "./product.js";

const [hours = 24, samplingRate = 250] = process.argv.slice(2).map(Number);
const STEPS_PER_MV = 200;
const MEMORY_MB = 500;

const settings = { seconds: 3600 * hours, samplingRate, rhythm: "AF", noise: 0.015, wander: 0.2, ectopicShare: 0.02 };
const { truth, length, read } = ecgSimulation(settings);

/** In WFDB's format 16. Gives the header's path. */
function writeHolter(folder) {
  const piece = 600 * samplingRate;
  for (let from = 0; from < length; from += piece) {
    const { leads } = read(from, from + piece);
    const steps = new Int16Array(leads.length * leads[0].samples.length);
    leads.forEach(({ samples }, lead) => {
      for (let i = 0; i < samples.length; i++) steps[i * leads.length + lead] = Math.round(STEPS_PER_MV * samples[i]);
    });
    appendFileSync(join(folder, "holter.dat"), steps);
  }
  const signals = read(0, 1).leads.map(({ name }) => `holter.dat 16 ${STEPS_PER_MV}/mV 16 0 0 0 0 ${name}`);
  writeFileSync(join(folder, "holter.hea"), [`holter 12 ${samplingRate} ${length}`, ...signals, ""].join("\n"));
  return join(folder, "holter.hea");
}

/** The share of the true beats that have a mark within 150 ms. */
function shareFound(beats) {
  let next = 0;
  const found = truth.beats.filter(({ r }) => {
    while (beats[next]?.r < r - 0.15 * samplingRate) next++;
    return beats[next]?.r <= r + 0.15 * samplingRate;
  });
  return found.length / Math.max(truth.beats.length, beats.length);
}

async function measure({ folder, url, query, peakMemory, resetPeakMemory }) {
  const header = writeHolter(folder);
  const megabytes = statSync(join(folder, "holter.dat")).size / 1e6;
  console.log(`${machine}\n${hours} h of 12 simulated leads at ${samplingRate} Hz: ${megabytes.toFixed(0)} MB\n`);
  resetPeakMemory();
  const idle = peakMemory();
  const chunksRead = async () =>
    +/^cohortql_chunk_reads_total (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())[1];
  const recording = async (fields) => (await query(`{ recording(id: "holter/1") { ${fields} } }`)).recording;

  let most = 0;
  console.log(`| Work | Seconds | MB beyond the idle ${idle.toFixed(0)} | Chunks read |\n| --- | --- | --- | --- |`);
  async function stage(name, work) {
    resetPeakMemory();
    const before = await chunksRead();
    const { ms, value } = await timed(work);
    const [memory, chunks] = [peakMemory() - idle, (await chunksRead()) - before];
    most = Math.max(most, memory);
    console.log(`| ${name} | ${(ms / 1000).toFixed(2)} | ${memory.toFixed(0)} | ${chunks} |`);
    return { value, chunks };
  }

  const command = [MAIN, "import", "recordings", header, "--study", "holter", "--url", url];
  await stage("Import", () => promisify(execFile)(process.execPath, command));
  const from = 1800 * hours + 5;
  const stretch = await stage("Sokolow-Lyon of ten seconds", () =>
    recording(`ecg { sokolowLyon(from: ${from}, to: ${from + 10}) { value } }`),
  );
  const peaks = await stage("All R peaks", () => recording("ecg { beats { r } }"));
  const rhythm = await stage("Then SD of all intervals", () => recording("rhythm { sdRR { value } }"));
  await stage("All beats, delineated", () => recording("ecg { beats { r qrsOnset qrsOffset tEnd } }"));

  const share = shareFound(peaks.value.ecg.beats);
  console.log();
  check(most < MEMORY_MB, `under ${MEMORY_MB} MB beyond the idle server: ${most.toFixed(0)}`);
  check(share > 0.997, `the ${truth.beats.length} beats are found: ${(100 * share).toFixed(3)}%`);
  check(stretch.value.ecg.sokolowLyon.value > 0 && stretch.chunks === 2, "ten seconds read just their two chunks");
  check(rhythm.chunks === 0, "a rhythm index takes the stored beats");
}

await withProduct(measure, { secondStart: true });
