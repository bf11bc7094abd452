// Scores the beat detector against the annotations of the MIT-BIH Arrhythmia Database. See docs/ecg-beats.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { detectBeats } from "../../dist/compute/ecg/detect/detect-beats.js";
import { wholeSignal } from "../../dist/formats/ecg/ecg-source.js";
import { isBeat } from "../../dist/formats/wfdb/annotation-codes.js";
import { parseWfdbAnnotations } from "../../dist/formats/wfdb/annotations.js";
import { readWfdbFromDisk } from "../../dist/formats/wfdb/read-signals.js";
import { printTable, recordsIn, verdict } from "../rhythm-records.js";

const MATCH_SECONDS = 0.15;
const NEEDED_PERCENT = 99.7;
/** The records on which the detector's constants were chosen. */
const TUNING = "100 102 107 108 113 115 119 122 201 203 209 212 217 219 228 231".split(" ");

export const SCORE_HEADER = ["Beats", "Missed", "False", "Sensitivity, %", "Predictivity, %"];

export function validateMitdb(data) {
  const folder = join(data, "mitdb");
  const scores = recordsIn(folder).map((record) => {
    const { signal, reference } = readMitRecord(folder, record);
    return { record, ...scoreBeats(signal, reference) };
  });
  const row = (label, chosen) => [`${label} (${chosen.length})`, ...scoreCells(chosen)];
  const isTuning = ({ record }) => TUNING.includes(record);
  const heldOut = scores.filter((score) => !isTuning(score));
  const { sensitivity, predictivity } = pooled(scores);
  const rows = [
    ...scores.filter(({ missed, extra }) => missed + extra > 0).map((one) => [one.record, ...scoreCells([one]), ""]),
    [...row("tuning", scores.filter(isTuning)), ""],
    [...row("held out", heldOut), ""],
    [...row("all", scores), verdict(Math.min(sensitivity, predictivity) >= NEEDED_PERCENT)],
  ];
  printTable(
    "MIT-BIH: beat detection (records with no error are not listed)",
    ["Records", ...SCORE_HEADER, "Needed"],
    rows,
  );
}

/** The reference holds the beats, and the spans of ventricular flutter, in seconds. */
export function readMitRecord(folder, record) {
  const signal = wholeSignal(readWfdbFromDisk(join(folder, `${record}.hea`)));
  const { annotations } = parseWfdbAnnotations(readFileSync(join(folder, `${record}.atr`)));
  const timesOf = (isWanted) =>
    annotations.filter(({ mnemonic }) => isWanted(mnemonic)).map(({ sample }) => sample / signal.samplingRate);
  const [starts, ends] = ["[", "]"].map((bracket) => timesOf((mnemonic) => mnemonic === bracket));
  const flutter = starts.map((from, k) => ({ from, to: ends[k] ?? Number.POSITIVE_INFINITY }));
  return { signal, reference: { beats: timesOf(isBeat), flutter } };
}

/** Matching in time order gives the greatest one-to-one match. */
export function scoreBeats(signal, { beats, flutter }) {
  const isScored = (time) => !flutter.some(({ from, to }) => time >= from && time <= to);
  const expected = beats.filter(isScored);
  const found = Array.from(detectBeats(signal), (sample) => sample / signal.samplingRate).filter(isScored);
  let matched = 0;
  let next = 0;
  for (const time of expected) {
    while (found[next] < time - MATCH_SECONDS) next++;
    if (!(found[next] <= time + MATCH_SECONDS)) continue;
    matched++;
    next++;
  }
  return { matched, missed: expected.length - matched, extra: found.length - matched };
}

export function scoreCells(scores) {
  const { matched, missed, extra, sensitivity, predictivity } = pooled(scores);
  return [matched + missed, missed, extra, sensitivity.toFixed(2), predictivity.toFixed(2)];
}

function pooled(scores) {
  const [matched, missed, extra] = ["matched", "missed", "extra"].map((count) =>
    scores.reduce((total, score) => total + score[count], 0),
  );
  const percentBeside = (errors) => (100 * matched) / (matched + errors);
  return { matched, missed, extra, sensitivity: percentBeside(missed), predictivity: percentBeside(extra) };
}
