import fc from "fast-check";
import { expect, test } from "vitest";
import { wholeSignal } from "../../../src/formats/ecg/ecg-source.js";
import { readEdf } from "../../../src/formats/edf/read-edf.js";
import { bytesInMemory } from "../bytes-in-memory.js";
import { damaged, readsOrRefuses, samplesOf } from "../ecg/damaged.js";
import { refusalOf } from "../refusal-of.js";
import { edfFile } from "./edf-file.js";

function read(bytes) {
  const source = readEdf(bytesInMemory(bytes));
  return { ...source, samples: samplesOf(wholeSignal(source)) };
}

const plain = { signals: [{ name: "II" }], records: [[[1000, -500]], [[250, 0]]] };

const interrupted = (...onsets) =>
  edfFile({
    variant: "EDF+D",
    patient: "MCH-0234567 F 02-MAY-1951 Some_Name",
    signals: [{ name: "EDF Annotations", unit: "" }, { name: "ECG V1" }],
    records: onsets.map((onset, i) => [`${onset}\x14\x14`, [1000 * i, 500]]),
  });

test.each([{}, { count: -1 }, { bdf: true }, { seconds: "0,01" }])("a plain file, with %j", (quirk) => {
  expect(read(edfFile({ ...plain, ...quirk }))).toMatchObject({
    samplingRate: 200,
    samples: { II: [1, -0.5, 0.25, 0] },
    leads: [{ range: { lowest: -8, highest: 8 } }],
    notices: [],
  });
});

test("offset and inverted ranges in µV, a slower lead, and a sleep study's other signals", () => {
  const signals = [
    { name: "C3-A2", unit: "uV" },
    { name: "EKG", unit: "µV", physical: [1000, -3000], digital: [0, 4000] },
    { name: "SpO2", unit: "%", physical: ["", ""] },
    { name: "ECG II" },
  ];
  const { samples, notices } = read(edfFile({ signals, records: [[[1], [0, 3000], [97], [500]]] }));
  expect(samples).toEqual({ EKG: [1, -2], II: [0.5, 0.5] });
  expect(notices).toEqual([expect.stringMatching(/"C3-A2" in "uV", "SpO2"/), expect.stringMatching(/repeated/)]);
});

test("an interruption is invalid samples, and of the patient only the sex is kept", () => {
  const found = read(interrupted("+0.5", "+0.51", "+0.535"));
  expect(found.samples.V1).toEqual([0, 0.5, 1, 0.5, Number.NaN, Number.NaN, Number.NaN, 2, 0.5]);
  expect([found.sex, found.notices]).toEqual(["FEMALE", [expect.stringMatching(/interrupted/)]]);
  expect(JSON.stringify(found)).not.toMatch(/Some_Name|1951|MCH/);
});

test("a range that no recorder has gets a notice", () => {
  const signals = [{ name: "I", physical: [-1000, 1000], digital: [-32768, 32767] }];
  expect(read(edfFile({ ...plain, signals })).notices).toEqual([expect.stringMatching(/check the voltages/)]);
});

test.each([
  [edfFile({ ...plain, count: 5 }), "it holds 2 data records (520 bytes), and its header says 5 (532 bytes)"],
  [edfFile(plain).subarray(0, 300), "it has 300 bytes, and its header alone needs 512"],
  [edfFile({ ...plain, signals: [{ name: "II", unit: "" }] }), "no ECG lead in V, mV or µV"],
  [edfFile({ ...plain, signals: [{ name: "Fp1-F7" }] }), "no ECG lead"],
  [edfFile({ ...plain, signals: [{ name: "II", digital: [0, 0] }] }), "an empty range"],
  [edfFile({ ...plain, variant: "EDF+D" }), "data record 1 does not say when it starts"],
  [interrupted("+1", "+0.5"), "Data record 2 starts before"],
  [interrupted("+0", "+99999999"), "over 31 days"],
  [Buffer.from("I,II\n1,2\n"), "does not start with an EDF header"],
])("refusal %#", (bytes, message) => {
  expect(refusalOf(() => read(bytes)).message).toContain(message);
});

test("any damage to a file gives an ECG or a refusal", () => {
  const files = [edfFile(plain), edfFile({ ...plain, bdf: true }), interrupted("+0", "+0.01", "+0.5")];
  const outcomes = new Set();
  const property = (bytes) => void outcomes.add(readsOrRefuses(() => readEdf(bytesInMemory(bytes))));
  fc.assert(fc.property(fc.oneof(...files.map((file) => damaged(file))), property), { seed: 3, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});
