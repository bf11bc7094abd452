// Times the recurrence indices of one minute against the plain matrix in NumPy, and exits with 1 if they disagree or
// the target is missed. See docs/recurrence.md. Usage: node bench/recurrence.js. PYTHON names a Python with NumPy.
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { cafwSignal, recordedSignal, tqSignal } from "../dist/compute/ecg/recurrence/atrial-signal.js";
import { falseNeighbourFractions } from "../dist/compute/ecg/recurrence/false-neighbours.js";
import { recurrenceImage } from "../dist/compute/ecg/recurrence/image.js";
import { countLines, quantifyLines } from "../dist/compute/ecg/recurrence/quantify.js";
import { simulateEcg } from "../dist/compute/ecg/simulate/simulate-ecg.js";
import { printTable, verdict } from "./rhythm-records.js";

const LEAST_SPEED_UP = 12;
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
// These would hold NumPy to an older processor's kernels.
const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...env } = process.env;

const minute = { rhythm: "AF", seconds: 60, noise: 0.01 };
const { signal, truth } = simulateEcg(minute);
const slow = recordedSignal(simulateEcg({ ...minute, samplingRate: 100 }).signal, "V1");
const tq = tqSignal(signal, "V1", truth.beats, 50);
const signals = new Map([
  ["TQ", tq],
  ["CAFW", cafwSignal(signal, 50)],
  ["As recorded, in steps of 5 µV", { ...slow, samples: slow.samples.map((value) => Math.round(200 * value) / 200) }],
]);

console.log(`${cpus()[0].model}, Node ${process.version}. One minute of simulated AF at 100 Hz. Times are CPU ms.\n`);
compareWithNumpy();
timeTheRest();

function compareWithNumpy() {
  const script = fileURLToPath(new URL("recurrence-numpy.py", import.meta.url));
  let version;
  const rows = [...signals].map(([label, atrial]) => {
    const input = JSON.stringify({ ...atrial, samples: [...atrial.samples] });
    const numpy = JSON.parse(execFileSync(PYTHON, [script], { input, env }));
    version = numpy.version;
    const { ms, result } = time(() => quantifyLines(countLines(atrial, 11, [0.25])[0], 15));
    // One pair more or fewer, among 18 million, would show in the seventh digit.
    const agrees = Object.entries(numpy.indices).every(([name, value]) => Math.abs(result[name].value - value) < 1e-11);
    const figures = [ms, numpy.ms, numpy.ms / ms].map((figure) => figure.toFixed(0));
    return [label, ...figures, agrees ? "equal" : "DIFFERENT", verdict(agrees && numpy.ms / ms >= LEAST_SPEED_UP)];
  });
  const header = ["Signal", "CohortQL", "NumPy", "Times as fast", "Values", ""];
  printTable(`The four indices, against the plain matrix in NumPy ${version}`, header, rows);
}

function timeTheRest() {
  const work = {
    "Filtering, resampling and masking 500 Hz": () => tqSignal(signal, "V1", truth.beats, 50),
    "The sensitivity grid": () => countLines(tq, 11, [0.15, 0.2, 0.25, 0.3]),
    "The image": () => recurrenceImage(tq, 11, 0.25, 200),
    "False nearest neighbours": () => falseNeighbourFractions(tq, 15),
  };
  const rows = Object.entries(work).map(([label, run]) => [label, time(run).ms.toFixed(0)]);
  printTable("Other work on the TQ signal", ["Work", "Time"], rows);
}

/** The median of five runs. */
function time(work) {
  const runs = Array.from({ length: 5 }, () => {
    const before = process.cpuUsage();
    const result = work();
    const { user, system } = process.cpuUsage(before);
    return { result, ms: (user + system) / 1000 };
  });
  return runs.sort((a, b) => a.ms - b.ms)[2];
}
