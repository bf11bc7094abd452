// The beat detector on spoiled MIT-BIH records, and its speed on a simulated Holter. See docs/ecg-beats.md.
// Usage: node bench/ecg-beats.js DATA_FOLDER, where DATA_FOLDER holds the folder mitdb.
import { join } from "node:path";
import { detectInBlock, joinBlocks, planBlocks } from "../dist/compute/ecg/detect/blocks.js";
import { resample } from "../dist/compute/ecg/filters/resample.js";
import { ecgSimulation } from "../dist/compute/ecg/simulate/simulate-ecg.js";
import { Random } from "../dist/compute/numeric/random.js";
import { readMitRecord, SCORE_HEADER, scoreBeats, scoreCells } from "./ecg/mitdb.js";
import { dataFolder, printTable, recordsIn } from "./rhythm-records.js";

const random = new Random(1);
const CHANGES = {
  "First lead alone": (signal) => ({ ...signal, leads: [signal.leads[0]] }),
  "Second lead alone": (signal) => ({ ...signal, leads: [signal.leads[1]] }),
  "Resampled to 100 Hz": (signal) => resampled(signal, 100),
  "Resampled to 1,000 Hz": (signal) => resampled(signal, 1000),
  "White noise of 0.2 mV in both leads": (signal) => changed(signal, (value) => value + random.normal(0, 0.2)),
  "Each lead in turn under 2 mV of noise": (signal) => inTurn(signal, (value) => value + random.normal(0, 2)),
  "Each lead in turn detached": (signal) => inTurn(signal, () => random.normal(0, 0.005)),
};

const folder = join(dataFolder(), "mitdb");
timeHolter();
const scores = recordsIn(folder).map((record) => {
  const { signal, reference } = readMitRecord(folder, record);
  return Object.values(CHANGES).map((change) => scoreBeats(change(signal), reference));
});
const rows = Object.keys(CHANGES).map((name, k) => [name, ...scoreCells(scores.map((ofRecord) => ofRecord[k]))]);
printTable("MIT-BIH, changed", ["Change", ...SCORE_HEADER], rows);

function timeHolter() {
  const settings = { seconds: 86_400, rhythm: "AF", heartRate: 80, ectopicShare: 0.02, noise: 0.02, wander: 0.2 };
  const { truth, length, read } = ecgSimulation(settings);
  const { samplingRate } = truth.settings;
  let microseconds = 0;
  const detections = planBlocks(length, samplingRate).map((block) => {
    const signal = read(block.from, block.to);
    const start = process.cpuUsage();
    const detection = detectInBlock(signal, block);
    const { user, system } = process.cpuUsage(start);
    microseconds += user + system;
    return detection;
  });
  const { beats } = joinBlocks(detections, samplingRate);
  const right = truth.beats.filter(({ qrsOnset, qrsOffset }, k) => beats[k] >= qrsOnset && beats[k] <= qrsOffset);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  printTable(
    `A simulated 24-hour, 12-lead Holter at ${samplingRate} Hz`,
    ["True beats", "Found", "Within their own complex", "CPU, s", "Peak memory, MB"],
    [[truth.beats.length, beats.length, right.length, (microseconds / 1e6).toFixed(0), megabytes.toFixed(0)]],
  );
}

function resampled({ leads, samplingRate }, rate) {
  return {
    samplingRate: rate,
    leads: leads.map(({ name, samples }) => ({ name, samples: resample(samples, samplingRate, rate) })),
  };
}

function changed({ leads, samplingRate }, change) {
  const changedLead = ({ name, samples }, lead) => ({
    name,
    samples: samples.map((value, i) => change(value, lead, i / samplingRate)),
  });
  return { samplingRate, leads: leads.map(changedLead) };
}

/** Each lead is spoiled for five seconds in every twenty. */
function inTurn(signal, spoil) {
  return changed(signal, (value, lead, time) => ((time + 10 * lead) % 20 < 5 ? spoil(value) : value));
}
