// How well the voltage criteria tell PTB-XL's LVH records from its normal ones. See docs/ecg.md.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { detectBeats } from "../../dist/compute/ecg/detect/detect-beats.js";
import { cornellVoltage, sokolowLyon } from "../../dist/compute/ecg/hypertrophy/criteria.js";
import { leadWaves, magnitude } from "../../dist/compute/ecg/waves/lead-waves.js";
import { measuredBeat } from "../../dist/compute/ecg/waves/measured-beat.js";
import { areaUnderCurve } from "../../dist/compute/stats/roc/delong.js";
import { tallyMarker } from "../../dist/compute/stats/roc/marker-tally.js";
import { wholeSignal } from "../../dist/formats/ecg/ecg-source.js";
import { readWfdbFromDisk } from "../../dist/formats/wfdb/read-signals.js";
import { printTable, verdict } from "../rhythm-records.js";
import { PARTS } from "./ludb.js";

// Cornell's area is short of its target on 11 cases. Its `leastArea` is only a guard against getting worse.
const CRITERIA = [
  { label: "Sokolow-Lyon", formula: sokolowLyon, targetArea: 0.83, leastArea: 0.83 },
  { label: "Cornell voltage", formula: cornellVoltage, targetArea: 0.87, leastArea: 0.85 },
];
const NEEDED_SHARE = 98;
const UPPER_EDGES = [40, 150];
/** Only the default filter and every LVH statement, in all records, are judged. */
const VIEWS = [
  ...Object.entries(PARTS).map(([name, has]) => ({ name, has, hertz: 40, likelihood: 0 })),
  { name: "all, at 150 Hz", has: PARTS.all, hertz: 150, likelihood: 0 },
  { name: "all, LVH at least 50% likely", has: PARTS.all, hertz: 40, likelihood: 50 },
];

export function validatePtbxl(data) {
  const folder = join(data, "ptbxl");
  const records = parse(readFileSync(join(folder, "ptbxl_database.csv")), { columns: true })
    .map((row) => ({ ...row, header: join(folder, `${row.filename_hr}.hea`) }))
    .filter(({ header }) => existsSync(header))
    .map((row) => ({
      id: Number(row.ecg_id),
      likelihoods: JSON.parse(row.scp_codes.replaceAll("'", '"')),
      values: measure(row.header),
    }));
  const rows = VIEWS.flatMap((view) => CRITERIA.map((criterion) => scoreRow(records, view, criterion)));
  const header = ["Records", "Criterion", "Measured, %", "LVH", "NORM", "AUC (95% interval)", "Needed"];
  printTable("PTB-XL: left ventricular hypertrophy", header, rows);
}

function scoreRow(records, { name, has, hertz, likelihood }, criterion) {
  const chosen = records.filter(({ id }) => has(id));
  const markerOf = ({ values }) => values.get(hertz)[CRITERIA.indexOf(criterion)];
  const measured = chosen.filter((record) => Number.isFinite(markerOf(record)));
  const share = (100 * measured.length) / chosen.length;
  const cases = measured.filter(({ likelihoods }) => likelihoods.LVH >= likelihood);
  const controls = measured.filter(({ likelihoods }) => "NORM" in likelihoods && !("LVH" in likelihoods));
  const markers = Float64Array.from([...cases, ...controls], markerOf);
  const outcomes = markers.map((_, i) => Number(i < cases.length));
  const { auc } = areaUnderCurve(tallyMarker(outcomes, markers), 0.95);
  const area = `${auc.estimate.toFixed(3)} (${auc.lower.toFixed(2)} to ${auc.upper.toFixed(2)})`;
  const judged = name === "all" ? judge(share, auc.estimate, criterion) : "";
  return [`${name} (${chosen.length})`, criterion.label, share.toFixed(1), cases.length, controls.length, area, judged];
}

function judge(share, area, { targetArea, leastArea }) {
  const holds = share >= NEEDED_SHARE && area >= leastArea;
  return holds && area < targetArea ? `SHORT of its target of ${targetArea}` : verdict(holds);
}

/** Each criterion's value, by the filter's upper edge. */
function measure(header) {
  const signal = wholeSignal(readWfdbFromDisk(header));
  const beat = measuredBeat(signal, detectBeats(signal));
  // A term's name is its wave and its lead, as in `sV1`.
  const termsAt = (hertz) => (name) => {
    const waves = beat.missingBecause ? beat : leadWaves(beat, name.slice(1), hertz);
    return waves.missingBecause ? Number.NaN : magnitude(waves, name[0].toUpperCase());
  };
  return new Map(UPPER_EDGES.map((hertz) => [hertz, CRITERIA.map(({ formula }) => formula(termsAt(hertz)))]));
}
