// Scores QRS onsets, QRS offsets, T ends and QRS durations against LUDB's annotations. See docs/ecg.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { detectBeats } from "../../dist/compute/ecg/detect/detect-beats.js";
import { delineate } from "../../dist/compute/ecg/waves/delineate.js";
import { qrsDuration } from "../../dist/compute/ecg/waves/durations.js";
import { measuredBeat } from "../../dist/compute/ecg/waves/measured-beat.js";
import { median } from "../../dist/compute/ecg/waves/median.js";
import { mean, standardDeviation } from "../../dist/compute/numeric/moments.js";
import { wholeSignal } from "../../dist/formats/ecg/ecg-source.js";
import { parseWfdbAnnotations } from "../../dist/formats/wfdb/annotations.js";
import { readWfdbFromDisk } from "../../dist/formats/wfdb/read-signals.js";
import { printTable, recordsIn, verdict } from "../rhythm-records.js";

const MATCH_MS = 150;
const NEEDED = {
  qrsOnset: { label: "QRS onset", sd: 10, sensitivity: 99 },
  qrsOffset: { label: "QRS offset", sd: 11.6, sensitivity: 99 },
  tEnd: { label: "T end", sd: 30.6, sensitivity: 95 },
};
const NEEDED_DURATION = { bias: 5, sd: 12 };
const MARKS = Object.keys(NEEDED);

/** Records whose number is a multiple of 3 were set aside while tuning. docs/ecg.md gives the one exception. */
export const PARTS = { tuning: (id) => id % 3 !== 0, "set aside": (id) => id % 3 === 0, all: () => true };

export function validateLudb(data) {
  const folder = join(data, "ludb", "data");
  const records = recordsIn(folder).map((record) => ({ id: Number(record), ...score(join(folder, record)) }));
  const rows = Object.entries(PARTS).flatMap(([part, has]) => {
    const chosen = records.filter(({ id }) => has(id));
    const label = `${part} (${chosen.length})`;
    const judge = (passed) => (part === "all" ? verdict(passed) : "");
    return [...MARKS.map((mark) => markRow(chosen, mark, judge)), durationRow(chosen, judge)].map((row) => [
      label,
      ...row,
    ]);
  });
  const header = ["Records", "Mark", "Reference", "Sensitivity, %", "Predictivity, %", "Error, ms", "Needed"];
  printTable("LUDB: wave boundaries", header, rows);
}

function markRow(records, mark, judge) {
  const { label, ...needed } = NEEDED[mark];
  const errors = records.flatMap((record) => record[mark].errors);
  const total = (count) => records.reduce((sum, record) => sum + record[mark][count], 0);
  const [sensitivity, predictivity] = ["expected", "found"].map((count) => (100 * errors.length) / total(count));
  const passed = sensitivity >= needed.sensitivity && standardDeviation(errors) <= needed.sd;
  return [label, total("expected"), sensitivity.toFixed(1), predictivity.toFixed(1), spread(errors), judge(passed)];
}

function durationRow(records, judge) {
  const errors = records.map(({ durationError }) => durationError).filter(Number.isFinite);
  const share = (100 * errors.length) / records.length;
  const isClose = Math.abs(mean(errors)) <= NEEDED_DURATION.bias && standardDeviation(errors) <= NEEDED_DURATION.sd;
  return ["QRS duration", records.length, share.toFixed(1), "", spread(errors), judge(isClose && share >= 99)];
}

function spread(errors) {
  return `${mean(errors).toFixed(1)} ± ${standardDeviation(errors).toFixed(1)}`;
}

function score(path) {
  const signal = wholeSignal(readWfdbFromDisk(`${path}.hea`));
  const inMs = (sample) => (1000 * sample) / signal.samplingRate;
  const reference = referenceBeats(path, signal, inMs);
  const peaks = detectBeats(signal);
  const beats = delineate(signal, peaks);
  const matches = MARKS.map((mark) => {
    const found = beats.flatMap((beat) => (beat[mark] === null ? [] : inMs(beat[mark])));
    return [mark, match(reference.map((beat) => beat[mark]).filter(Number.isFinite), found)];
  });
  const dominant = measuredBeat(signal, peaks);
  const duration = dominant.missingBecause ? Number.NaN : qrsDuration(dominant).value;
  const durations = reference.map(({ qrsOnset, qrsOffset }) => qrsOffset - qrsOnset).filter(Number.isFinite);
  return { ...Object.fromEntries(matches), durationError: duration - median(durations) };
}

/** One to one, within the annotated span. */
function match(expected, all) {
  const found = all.filter((time) => time >= expected[0] - MATCH_MS && time <= expected.at(-1) + MATCH_MS);
  const free = new Set(found);
  const errors = expected.flatMap((time) => {
    const [nearest] = [...free].sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
    return Math.abs(nearest - time) <= MATCH_MS && free.delete(nearest) ? nearest - time : [];
  });
  return { expected: expected.length, found: found.length, errors };
}

/** Each mark, in ms, is the median over the leads that have it. */
function referenceBeats(path, { leads }, inMs) {
  const all = leads.flatMap(({ name }) => leadBeats(`${path}.${name.toLowerCase()}`, inMs)).sort((a, b) => a.r - b.r);
  const groups = [];
  for (const beat of all) {
    if (beat.r - groups.at(-1)?.[0].r <= MATCH_MS) groups.at(-1).push(beat);
    else groups.push([beat]);
  }
  const fused = (group, mark) => median(group.map((beat) => beat[mark]).filter(Number.isFinite));
  return groups.map((group) => Object.fromEntries(MARKS.map((mark) => [mark, fused(group, mark)])));
}

/** A wave is its peak's annotation between `(` and `)`. */
function leadBeats(file, inMs) {
  const { annotations } = parseWfdbAnnotations(readFileSync(file));
  const bracket = (i, sign) => (annotations[i]?.mnemonic === sign ? inMs(annotations[i].sample) : undefined);
  const beats = [];
  for (const [i, { mnemonic, sample }] of annotations.entries()) {
    if (mnemonic === "N")
      beats.push({ r: inMs(sample), qrsOnset: bracket(i - 1, "("), qrsOffset: bracket(i + 1, ")") });
    else if (mnemonic === "t" && beats.length > 0) beats.at(-1).tEnd ??= bracket(i + 1, ")");
  }
  return beats;
}
