import fc from "fast-check";
import { expect, test } from "vitest";
import { captureRefusal } from "../../../src/compute/refusal.js";
import { parseWfdbAnnotations } from "../../../src/formats/wfdb/annotations.js";
import { readWfdbAnnotations } from "../../../src/formats/wfdb/read-annotations.js";
import { refusalOf } from "../refusal-of.js";

const [N, V, PACED, NOISE, NOTE, RHYTHM, FLUTTER, R_ON_T] = [1, 5, 12, 14, 22, 28, 31, 41];
const [SKIP, NUM, SUB, CHN, AUX] = [59, 60, 61, 62, 63];
const word = (code, data) => [data & 0xff, (code << 2) | (data >> 8)];
const skip = (ticks) => [
  ...word(SKIP, 0),
  (ticks >> 16) & 0xff,
  (ticks >> 24) & 0xff,
  ticks & 0xff,
  (ticks >> 8) & 0xff,
];
const aux = (text) => [...word(AUX, text.length), ...Buffer.from(text), ...(text.length % 2 ? [0] : [])];
const file = (...parts) => Uint8Array.from([...parts.flat(), 0, 0]);
const read = (annotations, header = "r 0 250\r\n") => readWfdbAnnotations({ header: Buffer.from(header), annotations });

const record = file(
  ...[word(RHYTHM, 25), aux("(AFIB"), word(N, 100), word(CHN, 1), word(NUM, 3), word(NOISE, 50), word(SUB, 0xff)],
  ...[word(V, 150), skip(70_000), word(PACED, 0), word(R_ON_T, 75)],
);

test("only beats make intervals, and they keep their labels", () => {
  expect(read(record)).toEqual({
    series: { intervals: Float64Array.of(800, 280_000, 300), firstBeatSeconds: 0.5, labels: "NV/r" },
    notices: [],
  });
});

test("the channel and number carry over, and the subtype and text do not", () => {
  expect(parseWfdbAnnotations(record).annotations.slice(0, 4)).toEqual([
    { sample: 25, code: RHYTHM, mnemonic: "+", subtype: 0, channel: 0, number: 0, aux: "(AFIB" },
    { sample: 125, code: N, mnemonic: "N", subtype: 0, channel: 1, number: 3 },
    { sample: 175, code: NOISE, mnemonic: "~", subtype: -1, channel: 1, number: 3 },
    { sample: 325, code: V, mnemonic: "V", subtype: 0, channel: 1, number: 3 },
  ]);
});

test("the file's own time resolution sets the scale, and a counter frequency does not", () => {
  const beats = [word(N, 100), word(N, 200)];
  const resolution = [word(NOTE, 0), aux("## time resolution: 1000"), skip(-1), word(0, 1)];
  expect(read(file(...resolution, ...beats)).series).toMatchObject({
    intervals: Float64Array.of(200),
    firstBeatSeconds: 0.1,
  });
  expect(read(file(...beats), "r 0 500/10(3)").series.intervals).toEqual(Float64Array.of(400));
});

test("a beat marked twice, at one sample or on two channels, counts once", () => {
  const { series, notices } = read(file(word(N, 10), word(V, 0), word(N, 200), word(N, 5), word(CHN, 1), word(N, 245)));
  expect(series).toMatchObject({ intervals: Float64Array.of(800, 1000), labels: "NNN" });
  expect(notices.join()).toMatch(/marked twice/);
});

test.each([
  ["r 0", [], /means 250 Hz/],
  ["r 0 250 100", [], /after the end of the record/],
  ["r 0 250", word(FLUTTER, 9), /flutter waves/],
])("header %j gives a notice", (header, between, notice) => {
  expect(read(file(word(N, 500), between, word(N, 200)), header).notices.join()).toMatch(notice);
});

test("a file cut at any byte is refused", () => {
  for (let length = 0; length < record.length; length++) {
    expect(refusalOf(() => read(record.subarray(0, length))).message).toMatch(/cut short/);
  }
});

test.each([
  [file(word(RHYTHM, 5), aux("(N")), /no beat among 1 annotations.*--annotator/],
  [file(word(N, 500), skip(-300), word(N, 0)), /back in time, from sample 500 to 200/],
  [file(word(N, 5), [0, 0], word(N, 200)), /goes on after its end mark/],
  [file(word(55, 5)), /not WFDB/],
])("fault %# is refused", (annotations, cause) => {
  expect(refusalOf(() => read(annotations)).message).toMatch(cause);
});

test("any bytes give a labelled series or a refusal", () => {
  const words = fc.array(fc.tuple(fc.constantFrom(0, N, N, N, V, NOTE, SKIP, NUM, CHN, AUX), fc.nat(1023)));
  const bytes = fc.oneof(
    fc.uint8Array(),
    words.map((pairs) => file(...pairs.map(([code, data]) => word(code, data)))),
  );
  fc.assert(
    fc.property(bytes, (annotations) => {
      const outcome = captureRefusal(() => read(annotations).series);
      if ("refusal" in outcome) expect(outcome.refusal.code).toBe("BAD_FILE");
      else expect(outcome.value.intervals.filter((ms) => ms > 0)).toHaveLength(outcome.value.labels.length - 1);
    }),
    { seed: 8, numRuns: 1000 },
  );
});
