// Prints the spread of the atrial indices on public records of AF, from the samples up. See docs/recurrence.md.
// Usage: node bench/recurrence-validation.js DATA, where DATA holds the folders mitdb, aftdb and cinc2021.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { detectBeats } from "../dist/compute/ecg/detect/detect-beats.js";
import { cafwSignal, tqSignal } from "../dist/compute/ecg/recurrence/atrial-signal.js";
import { dominantFrequency, fWaveAmplitude } from "../dist/compute/ecg/recurrence/f-waves.js";
import { falseNeighbourFractions } from "../dist/compute/ecg/recurrence/false-neighbours.js";
import { countLines, quantifyLines } from "../dist/compute/ecg/recurrence/quantify.js";
import { totalLength } from "../dist/compute/ecg/recurrence/spans.js";
import { delineate } from "../dist/compute/ecg/waves/delineate.js";
import { quantileOfSorted } from "../dist/compute/numeric/quantile.js";
import { wholeSignal } from "../dist/formats/ecg/ecg-source.js";
import { parseWfdbAnnotations } from "../dist/formats/wfdb/annotations.js";
import { readWfdbFromDisk } from "../dist/formats/wfdb/read-signals.js";
import { dataFolder, printTable, recordsIn } from "./rhythm-records.js";

const COLUMNS = ["PR, %", "PD, %", "ER, bits", "Unmasked, %", "f-waves, µV", "Frequency, Hz", "Dimension"];
const data = dataFolder();
const read = (set, record) => wholeSignal(readWfdbFromDisk(join(data, set, `${record}.hea`)));
const readAll = (set, prefix = "") =>
  recordsIn(join(data, set))
    .filter((record) => record.startsWith(prefix))
    .map((record) => read(set, record));
const tq = (signal, lead, mains) => tqSignal(signal, lead, delineate(signal, detectBeats(signal)), mains);
const secondLeads = (group) => readAll("aftdb", group).map((signal) => tq(signal, signal.leads[1].name, 60));

const twelveLead = readAll("cinc2021");
const sets = {
  "MIT-BIH, V1": recordsIn(join(data, "mitdb"))
    .flatMap(minutesOfAf)
    .map((signal) => tq(signal, "V1", 60)),
  "AF Termination, goes on": secondLeads("n"),
  "AF Termination, ends in a minute": secondLeads("s"),
  "AF Termination, ends at once": secondLeads("t"),
  "Challenge 2021, V1": twelveLead.map((signal) => tq(signal, "V1", 50)),
  "Challenge 2021, CAFW": twelveLead.map((signal) => cafwSignal(signal, 50)),
};
const rows = Object.entries(sets).map(([label, signals]) => {
  const usable = signals.filter(({ missingBecause }) => !missingBecause);
  for (const { missingBecause } of signals) if (missingBecause) console.log(`${label}: ${missingBecause}`);
  const values = usable.map((atrial) => measure(atrial, !label.endsWith("CAFW")));
  return [
    label,
    `${usable.length} of ${signals.length}`,
    ...COLUMNS.map((_, k) => spread(values.map((row) => row[k]))),
  ];
});
printTable("Median (least to greatest), and n where some are null", ["Stretches", "Usable", ...COLUMNS], rows);

/** The whole minutes, end to end, of each episode that the annotators labelled as AF. */
function minutesOfAf(record) {
  const { annotations } = parseWfdbAnnotations(readFileSync(join(data, "mitdb", `${record}.atr`)));
  const changes = annotations.filter(({ aux }) => aux?.startsWith("("));
  if (!changes.some(({ aux }) => aux === "(AFIB")) return [];
  const { samplingRate, leads } = read("mitdb", record);
  const minute = 60 * samplingRate;
  return changes.flatMap(({ aux, sample }, k) => {
    const end = aux === "(AFIB" ? (changes[k + 1]?.sample ?? leads[0].samples.length) : sample;
    const starts = Array.from({ length: Math.floor((end - sample) / minute) }, (_, i) => sample + i * minute);
    const cut = (from) => leads.map((lead) => ({ ...lead, samples: lead.samples.slice(from, from + minute) }));
    return starts.map((from) => ({ samplingRate, leads: cut(from) }));
  });
}

function measure(atrial, isMasked) {
  const { recurrenceRate, determinism, recurrenceEntropy } = quantifyLines(countLines(atrial, 11, [0.25])[0], 15);
  return [
    recurrenceRate.value,
    determinism.value,
    recurrenceEntropy.value,
    (100 * totalLength(atrial.unmasked)) / atrial.samples.length,
    isMasked ? fWaveAmplitude(atrial, 8).value : null,
    dominantFrequency(atrial).value,
    falseNeighbourFractions(atrial, 15).findIndex((share) => share < 0.1) + 1 || null,
  ];
}

function spread(values) {
  const sorted = Float64Array.from(values.filter((value) => value !== null)).sort();
  if (sorted.length === 0) return "";
  const [median, least, greatest] = [0.5, 0, 1]
    .map((p) => quantileOfSorted(sorted, p))
    .map((x) => +x.toFixed(x < 10 ? 1 : 0));
  return `${median} (${least}–${greatest})${sorted.length < values.length ? `, n = ${sorted.length}` : ""}`;
}
