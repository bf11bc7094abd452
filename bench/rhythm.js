// Times the rhythm indices on a day of beats, and exits with 1 if a target is missed. See docs/rhythm.md.
// Usage: node bench/rhythm.js DATA, where DATA holds the folders nsrdb and afdb. PYTHON names a Python with SciPy.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { rhythmIndices } from "../dist/cohort/indices/rhythm/indices.js";
import { Random } from "../dist/compute/numeric/random.js";
import { selectIntervals } from "../dist/compute/rhythm/selection.js";
import { encodeRrSeries } from "../dist/formats/rr/rr-storage.js";
import { afEpisodes, dataFolder, printTable, readRecord, recordsIn, rhythmIndex, verdict } from "./rhythm-records.js";

const DAY = 100_000;
const LEAST_SPEED_UP = 20;
const MOST_MS_FOR_ALL = 2000;
/** Comparing every pair would give 2. */
const GREATEST_EXPONENT = 1.6;
const COSTLY = ["sampleEntropy", "approximateEntropy", "lfHfRatio"];
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";

const data = dataFolder();
const sinus = readSinusRhythm(join(data, "nsrdb"));
const af = readAf(join(data, "afdb"));
const series = new Map([
  ["Sinus, tied", sinus],
  ["Sinus, continuous", untie(sinus, 1000 / 128)],
  ["AF, tied", af],
  ["AF, continuous", untie(af, 1000 / 250)],
]);

console.log(`${cpus()[0].model}, Node ${process.version}. Times are CPU ms, from the stored bytes to the value.\n`);
timeAllIndices();
compareWithScipy();
timeGrowth();
timeOtherLengths();

/** First, and once only, so that the first row includes compiling the code, as a fresh worker's would. */
function timeAllIndices() {
  const calls = [...rhythmIndices.map(({ name }) => [name, {}]), ["compactness", { search: "NESTED" }]];
  const rows = [...series].map(([label, intervals]) => {
    const content = store(intervals, DAY);
    const times = calls.map(([name, args]) => ({ name, ms: time(1, () => rhythmIndex(name, content, args)).ms }));
    const total = times.reduce((sum, { ms }) => sum + ms, 0);
    const parts = COSTLY.map((costly) => times.find(({ name }) => name === costly).ms.toFixed(0));
    return [label, total.toFixed(0), ...parts, verdict(total < MOST_MS_FOR_ALL)];
  });
  const title = `All ${rhythmIndices.length} indices of 100,000 beats, with both compactness searches`;
  printTable(title, ["Intervals", "In all", ...COSTLY, ""], rows);
}

function compareWithScipy() {
  const script = fileURLToPath(new URL("rhythm-scipy.py", import.meta.url));
  let version;
  const rows = [...series].map(([label, intervals]) => {
    const scipy = JSON.parse(execFileSync(PYTHON, [script], { input: intervals.subarray(0, DAY) }));
    version = scipy.version;
    const ours = timeSampleEntropy(15, intervals, DAY);
    const speedUp = scipy.ms / ours.ms;
    // One pair more or fewer, among some 10⁸, would show in the ninth digit.
    const isExact = Math.abs(ours.value - scipy.value) < 1e-13;
    const figures = [ours.ms, scipy.ms, speedUp].map((figure) => figure.toFixed(0));
    return [label, ...figures, isExact ? "equal" : "DIFFERENT", verdict(isExact && speedUp >= LEAST_SPEED_UP)];
  });
  const title = `Sample entropy (m = 2) of 100,000 beats, against cKDTree of SciPy ${version}`;
  printTable(title, ["Intervals", "CohortQL", "SciPy", "Times as fast", "Values", ""], rows);
}

function timeGrowth() {
  const lengths = [DAY / 4, DAY / 2, DAY, 2 * DAY, 4 * DAY];
  const rows = [...series].map(([label, intervals]) => {
    const times = lengths.map((length) => timeSampleEntropy(3, intervals, length).ms);
    const exponent = Math.log(times.at(-1) / times[0]) / Math.log(lengths.at(-1) / lengths[0]);
    return [label, ...times.map((ms) => ms.toFixed(0)), exponent.toFixed(2), verdict(exponent < GREATEST_EXPONENT)];
  });
  const header = ["Intervals", ...lengths.map((length) => length.toLocaleString("en")), "Exponent", ""];
  printTable("Sample entropy (m = 2) by number of beats", header, rows);
}

function timeOtherLengths() {
  const templateLengths = [0, 1, 3, 5, 10];
  const rows = [...series].map(([label, intervals]) => [
    label,
    ...templateLengths.map((m) => timeSampleEntropy(1, intervals, DAY, { m }).ms.toFixed(0)),
  ]);
  printTable("Sample entropy of 100,000 beats by m", ["Intervals", ...templateLengths.map((m) => `m = ${m}`)], rows);
}

function timeSampleEntropy(runs, intervals, length, args = {}) {
  const content = store(intervals, length);
  return time(runs, () => rhythmIndex("sampleEntropy", content, args));
}

/** The median run. CPU time includes the threads that compile and collect garbage. */
function time(runs, work) {
  const results = Array.from({ length: runs }, () => {
    const before = process.cpuUsage();
    const { value } = work();
    const { user, system } = process.cpuUsage(before);
    return { value, ms: (user + system) / 1000 };
  });
  return results.sort((a, b) => a.ms - b.ms)[runs >> 1];
}

function store(intervals, length) {
  if (intervals.length < length) throw new Error(`The data hold ${intervals.length} intervals, not ${length}.`);
  return encodeRrSeries({ intervals: intervals.subarray(0, length), firstBeatSeconds: 0 });
}

/** The records end to end. The first, 16265, has over 100,000 beats by itself. */
function readSinusRhythm(folder) {
  return Float64Array.from(recordsIn(folder).flatMap((record) => [...readRecord(folder, record, "atr").intervals]));
}

/** No record has 100,000 beats of AF, so all the episodes are joined. */
function readAf(folder) {
  const intervals = recordsIn(folder).flatMap((record) => {
    const beats = readRecord(folder, record, "qrs");
    return afEpisodes(folder, record).flatMap((episode) => [...selectIntervals(beats, episode).intervals]);
  });
  return Float64Array.from(intervals);
}

/** Moves each interval by a simulated amount within its sample, so that no two are equal. */
function untie(intervals, sampleMs) {
  const random = new Random(1);
  return intervals.map((interval) => interval + sampleMs * (random.uniform() - 0.5));
}
