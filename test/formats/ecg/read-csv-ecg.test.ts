import fc from "fast-check";
import { expect, test } from "vitest";
import { readCsvEcg } from "../../../src/formats/ecg/csv/read-csv-ecg.js";
import { asIntervalsOnly } from "../../../src/formats/ecg/csv/tell-apart.js";
import { wholeSignal } from "../../../src/formats/ecg/ecg-source.js";
import { readRrRecording } from "../../../src/formats/rr/read-rr.js";
import { bytesInMemory } from "../bytes-in-memory.js";
import { refusalOf } from "../refusal-of.js";
import { damaged, readsOrRefuses, samplesOf } from "./damaged.js";

const MV = { samplingRate: 500, unit: "mV" };
const open = (text, options = MV) => readCsvEcg(bytesInMemory(Buffer.from(text)), options);
const read = (text, options) => samplesOf(wholeSignal(open(text, options)));
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("\n");

test.each([
  ["I,II\n0.0011,-1.5\n0.25,NaN\n", MV],
  ["\ufeffsep=;\r\nA. Patient\r\n\r\n I ; II ;\r\n0,0011;-1,5;\r\n\r\n0,25;;\r\n;;\r\n", MV],
  [Buffer.from("\ufeffI\tII\r0.0011\t−1.5\r0.25\tNA", "utf16le"), MV],
  [Buffer.from("I (µV),II [µV]\n1.1,-1500\n250,", "latin1"), { samplingRate: 500 }],
  ['"","Lead I","ECG II"\n"1",1.1e-6,-0.0015\n"2",0.00025,NA', { ...MV, unit: "V" }],
  ["'Elapsed time','I','II','ABP'\n'seconds','mV','mV','mmHg'\n0.000,0.0011,-1.5,80\n0.002,0.25,-,81", MV],
  ["# time I II\n  0   1.1  -1500\n  2   250    nan", { ...MV, unit: "uV" }],
  ["I,II,note\n-,-,-\n0.0011,-1.5,at rest\n0.25,,at rest", MV],
  ["0,1,2\n0,0.0011,-1.5\n1,0.25,\n", { ...MV, leads: ["sample", "I", "II"] }],
  ["A. Patient\n0.0011,-1.5\n0.25,\n", { ...MV, leads: ["I", "II"] }],
  ["0.0011,-1.5\n0.25,\n", { ...MV, leads: ["I", "II"] }],
  ["time,ch1,ch2\n10:00:00.000,0.0011,-1.5\n10:00:00.002,0.25,\n", { ...MV, leads: ["time", "I", "II"] }],
])("reads %j", (text, options) => {
  expect(read(text, options)).toEqual({ I: [0.0011, 0.25], II: [-1.5, Number.NaN] });
});

test("in one named column a comma is a decimal mark", () => {
  expect(read("ECG\n0,5\n-1\n")).toEqual({ ECG: [0.5, -1] });
});

test("a file of many reads and blocks keeps every sample in its place", () => {
  const { II } = read(`II\r\n${rows(45_000, (i) => `${(i % 1000) / 1000}\r`)}`);
  expect([II.length, II.findIndex((mV, i) => mV !== (i % 1000) / 1000)]).toEqual([45_000, -1]);
});

test.each([
  ["I\n1\n", { unit: "mV" }, "Give the ECG's samples a second with --sampling-rate."],
  ["I\n1\n", { samplingRate: 500 }, "Give --unit mV, uV or V."],
  ["A. Patient\n0.5\n1\n", MV, "is not a lead's name"],
  ["1,2\n", MV, "Name them with --leads"],
  ["0,5\n", { ...MV, leads: ["II"] }, "--leads has 1 names for 2 columns."],
  ["I (uV)\n1\n", MV, 'The file has "I" in uV, and --unit says mV.'],
  ["I,II\n1,2\n1,2x\n", MV, 'Row 3, column "II": "2x" is not a number'],
  ["I,II\n1,2x\n1,2\n", MV, 'Row 2, column "II"'],
  ["I;II\n491;1,262\n", { ...MV, unit: "uV" }, 'Row 2: "1,262" may be'],
  ["I\n1x\n1\n2\n", MV, "Row 2: This row is neither"],
  ["I;II\n0.5;0,5\n", MV, '"0,5" is not a number like the others'],
  ["I,II\n1,2\n1\n", MV, "Row 3: The row has 1 cells"],
  ["I\n1\n\n2\n", MV, "Row 3: The row is empty."],
  ["I\n-200\n900\n", MV, "too much for an ECG. Check --unit"],
  ["I\n-0.2\n0.9\n", { ...MV, unit: "uV" }, "too little for an ECG. Check --unit"],
  ["RR\n0.8\n0.9\n", MV, "holds R-R intervals"],
  [`time,I\n${rows(600, (i) => `${i / 250},0`)}`, MV, "advance by 0.004 a row, which does not fit --sampling-rate 500"],
  [`time,I\n${rows(600, (i) => `${i / 500 + (i > 99 ? 60 : 0)},0`)}`, MV, "Row 102: The time jumps here."],
  ["time,I\n0.002,0\n0,1", MV, "Row 3: The time goes backwards."],
  ["1,".repeat(6000), MV, "Give each sample a row"],
])("refusal %#", (text, options, message) => {
  expect(refusalOf(() => read(text, options)).message).toContain(message);
});

const asIntervals = (text, options = {}) => {
  const bytes = Buffer.from(text);
  return asIntervalsOnly(bytesInMemory(bytes), options, () => readRrRecording({ name: "a.csv", bytes }, options));
};

test.each([
  ["values that would pass for intervals", `MLII\n${rows(50, (i) => 950 + (i % 7))}`],
  ["lead I alone", `I\n${rows(50, (i) => 950 + (i % 7))}`],
  ["a voltage's unit", `time,value (mV)\n${rows(50, (i) => `${i / 500},0.8`)}`],
  ["no header", rows(200, (i) => `${-i},${i % 9},-3`)],
])("with no option, an ECG with %s is refused, naming the options", (_, text) => {
  expect(refusalOf(() => asIntervals(text)).message).toContain("--sampling-rate and --unit");
});

test("R-R files are still read as such", () => {
  for (const [text, options] of [
    ["RR,ECG (mV)\n800,1.1\n810,1.2"],
    ["ECG\n800\n810", { column: "ECG" }],
    ["800\n810"],
  ]) {
    expect([...asIntervals(text, options).series.intervals]).toEqual([800, 810]);
  }
});

test("any damage to a file gives an ECG or a refusal", () => {
  const file = Buffer.from(`time,"I (mV)",II\n${rows(6, (i) => `${i / 500},0.${i},-1.${i}`)}`);
  const outcomes = new Set();
  const property = (bytes) => void outcomes.add(readsOrRefuses(() => open(bytes)));
  fc.assert(fc.property(damaged(file), property), { seed: 2, numRuns: 300 });
  expect(outcomes.size).toBe(2);
});
