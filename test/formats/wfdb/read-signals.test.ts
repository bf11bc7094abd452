import fc from "fast-check";
import { expect, test } from "vitest";
import { wholeSignal } from "../../../src/formats/ecg/ecg-source.js";
import { faultyFile } from "../../../src/formats/file-refusal.js";
import { readWfdbSignals } from "../../../src/formats/wfdb/read-signals.js";
import { bytesInMemory } from "../bytes-in-memory.js";
import { damaged, readsOrRefuses, samplesOf } from "../ecg/damaged.js";
import { refusalOf } from "../refusal-of.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const words = (...values) => Buffer.from(Int16Array.from(values).buffer);

function open(header, files) {
  return readWfdbSignals(bytesInMemory(Buffer.from(header)), (name) => {
    if (!Object.hasOwn(files, name)) throw faultyFile("No such file.");
    return bytesInMemory(Buffer.from(files[name]));
  });
}

function read(header, files) {
  const source = open(header, files);
  const signal = wholeSignal(source);
  return { ...source, signal, samples: samplesOf(signal) };
}

// Worked by hand from each format's definition: the samples 1, −2, an invalid one, and 5.
test.each([
  [16, "0100 feff 0080 0500"],
  [24, "010000 feffff 000080 050000"],
  [32, "01000000 feffffff 00000080 05000000"],
  [61, "0001 fffe 8000 0005"],
  [80, "81 7e 00 85"],
  [160, "0180 fe7f 0000 0580"],
  [212, "01f0fe 000805"],
  [310, "0200fc87 0a00"],
  [311, "01f80f20 0500"],
])("format %i", (format, bytes) => {
  const { samples } = read(`r 1 360\nr.dat ${format} 1 0 0 0 0 0 II`, { "r.dat": hex(bytes) });
  expect(samples).toEqual({ II: [1, -2, Number.NaN, 5] });
});

test("format 212 with an odd count, under a CRLF header, in µV with a baseline", () => {
  const header = "r 1 360 3\r\nr.dat 212 2(1)/uV 12 0 1 6 0 II\r\n";
  const { samples, notices, leads } = read(header, { "r.dat": hex("01f0fe 0700") });
  expect([samples, notices]).toEqual([{ II: [0, -0.0015, 0.003] }, []]);
  expect(leads[0].range).toEqual({ lowest: -1.0245, highest: 1.023 });
});

test("differences, skew and checksums carry on from one block to the next", () => {
  const count = 45_001;
  const header = `r 1 500 ${count}\nr.dat 8:2 1 0 0 10 ${(count * (count + 21)) / 2} 0 II`;
  const { signal, notices } = read(header, { "r.dat": Buffer.alloc(count, 1) });
  const wrong = signal.leads[0].samples.findIndex((value, i) => !Object.is(value, i < count - 2 ? 13 + i : Number.NaN));
  expect([wrong, notices]).toEqual([-1, []]);
});

test("several samples a frame, a byte offset, two files, and signals that are no ECG", () => {
  const lines = ["a 16x2+2 1 0 0 0 0 0 V1", "a 16 1/mmHg 0 0 0 0 0 ABP", "a 16 1 0 0 0 0 0 RESP", "b 16 1 0 0 0 0 0 I"];
  const found = read(`r 4 125 2\n${lines.join("\n")}`, { a: words(99, 1, 2, 80, 7, 3, 4, 81, 7), b: words(5, 6) });
  expect([found.samplingRate, found.samples]).toEqual([250, { V1: [1, 2, 3, 4], I: [5, 5, 6, 6] }]);
  expect(found.notices).toEqual([
    expect.stringMatching(/left out: "ABP" in "mmHg", "RESP"/),
    expect.stringMatching(/repeated/),
  ]);
});

const SEGMENTS = {
  "layout.hea": "layout 2 125 0\n~ 0 1/mV 0 0 0 0 0 II\n~ 0 1/mV 0 0 0 0 0 V",
  "one.hea": "one 2 125 2\none.dat 16 1 0 0 0 0 0 V\none.dat 16 1 0 0 0 0 0 II",
  "two.hea": "two 1 125 1\ntwo.dat 16 4 0 0 0 0 0 II",
  "one.dat": words(1, 2, 3, 4),
  "two.dat": words(2),
};
const SEGMENTED = "r/4 2 125 4\nlayout 0\none 2\n~ 1\ntwo 1";

test("segments may differ in their signals, order and gain, and leave gaps", () => {
  expect(read(SEGMENTED, SEGMENTS).samples).toEqual({ II: [2, 4, Number.NaN, 0.5], V: [1, 3, Number.NaN, Number.NaN] });
});

const MATLAB = Buffer.concat([Buffer.from(Int32Array.of(30, 1, 2, 0, 4).buffer), Buffer.from("val\0"), words(7, 8)]);

test("a .mat file is read past its preamble, and only the sex is kept of the comments", () => {
  const found = read("r 1 500 2\nr.mat 16+24 1/mV 16 0 7 15 0 I\n#Name: A. Patient\n#Sex: Female", { "r.mat": MATLAB });
  expect([found.samples, found.sex]).toEqual([{ I: [7, 8] }, "FEMALE"]);
  expect(JSON.stringify(found)).not.toMatch(/Patient/);
});

test.each([
  ["# <age>: 25  <sex>: M", "MALE"],
  ["# 69 F 1085 1629 x1", "FEMALE"],
  ["# Sex: Unknown", undefined],
  ["# sex: 0", undefined],
  ["# 20 mg daily", undefined],
])("the comment %s gives the sex %s", (comment, sex) => {
  expect(open(`r 1 500\nr.dat 16\n${comment}`, { "r.dat": words(1) }).sex).toBe(sex);
});

test("a wrong checksum, no gain and leads of one name are told or mended", () => {
  const { samples, notices } = read("r 2 500\nr 16 0 0 0 0 9 0 ECG\nr 16 0 0 0 0 400 0 ECG", { r: words(200, 400) });
  expect(samples).toEqual({ ECG: [1], "ECG 2": [2] });
  expect(notices).toEqual([expect.stringMatching(/no gain/), expect.stringMatching(/checksum is not that of "ECG"\./)]);
});

test.each([
  [
    "r 1 360 9\nr.dat 16",
    'The signal file "r.dat" is cut short: it holds 4 samples a signal (8 bytes), and the header says 9 (18 bytes).',
  ],
  ["r 1 360\n../x.dat 16", "must lie beside its header"],
  ["r/1 1 360\n../x 4", "must lie beside its header"],
  ["r 1 360\nr.dat 516", "FLAC"],
  ["r 1 50\nr.dat 16", "The sampling rate is 50 Hz"],
  ["r 1 360\nr.dat 16 1/mmHg 0 0 0 0 0 ABP", 'no ECG lead in V, mV or µV, only "ABP"'],
  ["r 0 360", "--annotator"],
  ["r 1 360\nr.mat 16+24", "version 4 MATLAB"],
  ["r/1 2 250\none 2", "is at 125 Hz, and the record at 250"],
  ["r/1 2 125\none 3", "has 2 samples by its own header, and 3"],
])("%j is refused", (header, message) => {
  const files = {
    ...SEGMENTS,
    "r.dat": words(1, 2, 3, 4),
    "r.mat": Buffer.from("MATLAB 5.0 MAT-file, Platform: GLNXA64"),
  };
  expect(refusalOf(() => read(header, files)).message).toContain(message);
});

test("any damage to a record gives an ECG or a refusal", () => {
  const headers = [8, 16, 24, 32, 61, 80, 160, 212, 310, 311].map(
    (format) => `r 2 360 9\nr.dat ${format}x2:1+3 200(5)/mV 12 0 1 7 0 I\nr.dat ${format} 1e2/uV 11 9 1 7 0 II`,
  );
  const header = fc
    .constantFrom(...headers, SEGMENTED, "r 1 500\nr.mat 16+24 1/mV")
    .chain((text) => damaged(Buffer.from(text)));
  const outcomes = new Set();
  const property = (text, data) => {
    outcomes.add(readsOrRefuses(() => open(text, { ...SEGMENTS, "r.dat": data, "r.mat": MATLAB })));
  };
  const data = fc.uint8Array({ minLength: 20, maxLength: 200, size: "max" });
  fc.assert(fc.property(header, data, property), { seed: 5, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});
