import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeRrSeries, encodeRrSeries } from "../../../src/formats/rr/rr-storage.js";

test("the stored bytes are fixed, since their hash addresses the recording", () => {
  const bytes = encodeRrSeries({ intervals: Float64Array.of(1000, 500, 1000), firstBeatSeconds: 2, labels: "NNVN" });
  const header = ["01", "01", "03000000", "02000000", "0000000000000040"];
  const body = ["0000000000408f40", "0000000000407f40", "000100", "4e4e564e"];
  expect(Buffer.from(bytes).toString("hex")).toBe([...header, ...body].join(""));
});

test.each([
  [256, 1],
  [257, 2],
  [70_000, 8],
])("%i distinct intervals take %i bytes each", (distinct, width) => {
  const intervals = Float64Array.from({ length: 100_000 }, (_, i) => 300 + (i % distinct) / 0.36);
  const bytes = encodeRrSeries({ intervals, firstBeatSeconds: 0 });
  expect(Math.round(bytes.length / intervals.length)).toBe(width);
  expect(Buffer.from(decodeRrSeries(bytes).intervals.buffer).equals(Buffer.from(intervals.buffer))).toBe(true);
});

test("any series comes back as it was, from any place in a buffer", () => {
  const interval = fc.oneof(fc.constantFrom(800, 812.5), fc.double({ min: 1e-3, max: 1e9, noNaN: true }));
  fc.assert(
    fc.property(fc.array(interval), fc.double({ min: 0, noNaN: true }), fc.boolean(), (values, start, isLabelled) => {
      const labels = isLabelled ? { labels: `/${"N".repeat(values.length)}` } : {};
      const series = { intervals: Float64Array.from(values), firstBeatSeconds: start, ...labels };
      expect(decodeRrSeries(Uint8Array.of(9, ...encodeRrSeries(series)).subarray(1))).toStrictEqual(series);
    }),
    { seed: 6 },
  );
});

test("damaged bytes and a later version are errors", () => {
  const bytes = encodeRrSeries({ intervals: Float64Array.of(800), firstBeatSeconds: 0 });
  expect(() => decodeRrSeries(bytes.subarray(0, -1))).toThrow(/damaged/);
  expect(() => decodeRrSeries(bytes.with(0, 2))).toThrow(/unknown version 2/);
});
