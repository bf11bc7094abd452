// Checks the rhythm indices against published values, and exits with 1 on a miss. See docs/rhythm.md.
// Usage: node bench/rhythm-validation.js DATA, where DATA holds the folders sample-entropy and afdb.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { quantileOfSorted } from "../dist/compute/numeric/quantile.js";
import { encodeRrSeries } from "../dist/formats/rr/rr-storage.js";
import { afEpisodes, dataFolder, printTable, readRecord, recordsIn, rhythmIndex, verdict } from "./rhythm-records.js";

const STRETCH_SECONDS = 900;
/** Half the last printed digit of the reference file. */
const REFERENCE_TOLERANCE = 5e-7;

/**
 * `expected` is the median that the definitions were specified with, and `thesis` is from Small's own patients. The
 * stretches behind `expected` are not known, and `within` allows for that. Compactness differs most between patients:
 * its nested median runs from 6.4 to 5.1 as one takes each record's first stretch, its first few, or all.
 */
const AF_MEDIANS = [
  { name: "shannonEntropy", args: {}, expected: 3.94, within: 0.03, thesis: "4.02" },
  { name: "symbolicEntropy", args: {}, expected: 3.82, within: 0.03, thesis: "3.81" },
  { name: "symbolicEntropy", args: { letters: 6 }, expected: 4.5, within: 0.03, thesis: "" },
  { name: "sampleEntropy", args: {}, expected: 1.91, within: 0.03, thesis: "1.93 (mean)" },
  { name: "sampleEntropy", args: { m: 1, r: 0.02 }, expected: 4.52, within: 0.03, thesis: "" },
  { name: "sampleEntropy", args: { m: 1, r: 0.02, resolution: 10 }, expected: 3.68, within: 0.03, thesis: "3.83" },
  { name: "swing", args: {}, expected: 0.64, within: 0.03, thesis: "0.66 (mean)" },
  { name: "compactness", args: {}, expected: 3.8, within: 0.1, thesis: "" },
  { name: "compactness", args: { search: "NESTED", resolution: 10 }, expected: 5.7, within: 0.15, thesis: "5.84" },
];

const data = dataFolder();
checkSampleEntropy(join(data, "sample-entropy"));
checkAfMedians(join(data, "afdb"));

function checkSampleEntropy(folder) {
  const intervals = Float64Array.from(readFileSync(join(folder, "test.10000"), "utf8").trim().split(/\s+/), Number);
  const content = encodeRrSeries({ intervals, firstBeatSeconds: 0 });
  const reference = readFileSync(join(folder, "sampen_expected_m5_r02.txt"), "utf8");
  const lines = [...reference.matchAll(/SampEn\((\d+),([\d.]+),\d+\) = ([\d.]+)/g)];
  if (lines.length === 0) throw new Error(`No reference values in ${folder}.`);
  const rows = lines.map(([, m, r, expected]) => {
    const { value } = rhythmIndex("sampleEntropy", content, { m: Number(m), r: Number(r), relativeTo: "MS" });
    return [m, value?.toFixed(6), expected, verdict(Math.abs(value - expected) <= REFERENCE_TOLERANCE)];
  });
  printTable("Sample entropy of the reference series", ["m", "CohortQL", "Reference", ""], rows);
}

function checkAfMedians(folder) {
  const records = recordsIn(folder).map((record) => ({
    content: encodeRrSeries(readRecord(folder, record, "qrs")),
    stretches: afEpisodes(folder, record).flatMap(cutIntoStretches),
  }));
  const used = records.filter(({ stretches }) => stretches.length > 0);
  const rows = AF_MEDIANS.map(({ name, args, expected, within, thesis }) => {
    const values = used.flatMap(({ content, stretches }) =>
      stretches.map((stretch) => rhythmIndex(name, content, { ...args, ...stretch }).value),
    );
    const median = quantileOfSorted(Float64Array.from(values.filter((value) => value !== null)).sort(), 0.5);
    const isNear = !values.includes(null) && Math.abs(median / expected - 1) <= within;
    const call = `${name}(${Object.entries(args)
      .map((entry) => entry.join(": "))
      .join(", ")})`;
    return [call, median.toFixed(2), `${expected} ± ${Math.round(100 * within)}%`, thesis, verdict(isNear)];
  });
  const count = used.flatMap(({ stretches }) => stretches).length;
  const title = `Medians of ${count} 15-minute AF stretches from ${used.length} records`;
  printTable(title, ["Index", "CohortQL", "Expected", "Thesis", ""], rows);
}

function cutIntoStretches({ from, to }) {
  return Array.from({ length: Math.floor((to - from) / STRETCH_SECONDS) }, (_, i) => ({
    from: from + i * STRETCH_SECONDS,
    to: from + (i + 1) * STRETCH_SECONDS,
  }));
}
