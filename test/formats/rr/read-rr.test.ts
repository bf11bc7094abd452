import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { captureRefusal } from "../../../src/compute/refusal.js";
import { readRrRecording } from "../../../src/formats/rr/read-rr.js";
import { refusalOf } from "../refusal-of.js";

const read = (content, options = {}, name = "a.txt") => readRrRecording({ name, bytes: Buffer.from(content) }, options);
const intervals = (content, options = {}) => [...read(content, options).series.intervals];
const polar = (interval, data) => `[Params]\r\nVersion=106\r\nInterval=${interval}\r\n\r\n[HRData]\r\n${data}\r\n`;

describe("gives the same intervals from", () => {
  test.each([
    "812\n790\n1001\n805\n",
    "0.812\r\n0.79\r\n1.001\r\n.805\r\n\r\n",
    "0,812\n0,790\n1,001\n0,805",
    '"0,812"\n"0,790"\n"1,001"\n"0,805"',
    "812\n790\n1,001\n805",
    "812,0\n790,0\n1001,0\n805,0",
    "812,\n790,\n1001,\n805",
    "812\n\n790\n\n1001\n\n805\n\n",
    "8.120000000000000551e-01\n0.7900000000000001\n1.001\n0.805",
    "812,790,1001,805",
    "812, 790, 1001, 805,\n",
    "812 790\u00201001  805",
    "0,812;0,790;1,001;0,805",
    "0,812 0,790 1,001 0,805",
    "0,812, 0,790, 1,001, 0,805",
    "[812, 790, 1001, 805]",
    "RR: 812 790 1001 805",
    "RR (ms)\n812,790,1001,805",
    "RR, s\n0,812\n0,790\n1,001\n0,805",
    "Holter export\nSubject: 12\n\nRR interval (ms)\n812\n790\n1001\n805",
    "# simulated\n812\n% a note\n790 # another\n1001\n805",
    "0\n0.812\n1.602\n2.603\n3.408",
    "0,5\n1,312\n2,102\n3,103\n3,908",
    "1700000000.123\n1700000000.935\n1700000001.725\n1700000002.726\n1700000003.531",
    "time_ms\n100\n912\n1702\n2703\n3508",
    "beat,time,label\n1,0,N\n2,0.812,N\n3,1.602,N\n4,2.603,V\n5,3.408,N",
    "beat,rr\n1,812\n2,790\n3,1001\n4,805",
    '"","x"\n"1",812\n"2",790\n"3",1001\n"4",805',
    "time,HR,RR\n0.812,74,812\n1.602,76,790\n\n2.603,60,1001\n3.408,75,805",
    "Phone timestamp;RR-interval [ms]\n10:00:00.812;812\n10:00:01.602;790\n10:00:02.603;1001\n10:00:03.408;805",
    "date,ibi\n2024-03-04 10:00:00,812\n2024-03-04 10:00:01,790\n2024-03-04 10:00:02,1001\n2024-03-04 10:00:03,805",
    "Time (s)  RR (s)\n0.812  0.812\n1.602  0.790\n2.603  1.001\n3.408  0.805",
    "0.812\t0.812\n1.602\t0.790\n2.603\t1.001\n3.408\t0.805",
    "Time;RR\n(s);(ms)\n0,812;812\n1,602;790\n2,603;1001\n3,408;805",
    "label,rr\nN,812\nN,790\nV,1001\nN,805",
    Buffer.from("\ufeffRR\r\n812\r\n790\r\n1001\r\n805", "utf16le"),
    polar(238, "812\t0\r\n790\t12\r\n1001\t14\r\n805\t0"),
  ])("%j", (content) => {
    expect(intervals(content)).toEqual([812, 790, 1001, 805]);
  });
});

test.each([
  ["1000\n1000\n1000", [1000, 1000, 1000]],
  ["1\n1\n1", [1000, 1000, 1000]],
  ["800\n810", [800, 810]],
  ["812,790", [812, 790]],
  ["0.6\n0.9", [600, 900]],
  ["800\n14000", [800, 14000]],
  ["0.8\n14\n0.81", [800, 14000, 810]],
  ["800\n810\n820\n830", [800, 810, 820, 830]],
  ["813.888888889\n802.777777778\n800", [813.888888889, 802.777777778, 800]],
])("%j loads", (content, expected) => {
  expect(intervals(content)).toEqual(expected);
});

test("the reading is reported in the same words for every file, and times keep their start", () => {
  expect(read("0.8\n0.7").notices).toEqual(["Read as R-R intervals (--series) in seconds (--unit)."]);
  expect(read("2.5\n3.3\n4.1\n5")).toMatchObject({
    series: { firstBeatSeconds: 2.5 },
    notices: ["Read as beat times (--series) in seconds (--unit)."],
  });
});

test("a long excerpt of beat times is not taken for intervals of their size", () => {
  const times = Array.from({ length: 41 }, (_, i) => 600 + i + (i % 2) / 4);
  expect(intervals(times.join("\n")).slice(0, 3)).toEqual([1250, 750, 1250]);
});

test("beats missing by the times beside them are pointed out", () => {
  const content = "t,rr\n0.8,800\n1.6,800\n2.4,800\n4.8,800\n5.6,800\n6.4,800";
  expect(read(content).notices.join()).toMatch(/beats missing/);
});

test.each([
  ["72\n75\n71", /heart rates .* --unit/, { unit: "ms" }, [72, 75, 71]],
  ["samples\n290\n300\n295", /counts of samples/, { unit: "ms" }, [290, 300, 295]],
  ["RR (s)\n812\n790", /header is "RR \(s\)"/, { unit: "ms" }, [812, 790]],
  ["0.8\n1.6\n2.4", /--series/, { series: "times" }, [800, 800]],
  ["1,812\n2,790\n3,805", /one number or two/, { column: "2" }, [812, 790, 805]],
  ["812,500\n790,250", /one number or two/, { unit: "ms" }, [812.5, 790.25]],
  ["rr_raw,rr_clean\n812,800\n790,795", /--column/, { column: "RR_clean" }, [800, 795]],
  ["time,amplitude\n0,0.9\n0.8,1.1\n1.7,1.0", /--column/, { column: "time" }, [800, 900]],
  ["812\n0.79\n805", /^Row 2: .*--unit ms/, { unit: "ms" }, [812, 0.79, 805]],
])("doubt about %j is refused, and an option settles it", (content, cause, options, expected) => {
  expect(refusalOf(() => read(content)).message).toMatch(cause);
  expect(intervals(content, options)).toEqual(expected);
});

test.each([
  ["812\n0\n-5\n790\n805", /^Row 2: "0" is not above zero.*\nRow 3: "-5"/],
  ["812\n79o\n805", /^Row 2: "79o" is not a number/],
  ["812\nNA\n805", /^Row 2: A value is missing/],
  ["812\n#N/A\n805", /^Row 2: A value is missing/],
  ["NaN\n812\n805", /^Row 1: A value is missing/],
  ["RR\nabout 812\n790\n805", /^Row 2: "about 812"/],
  ["812\n790\n\n805\n800", /^Row 3: The line is blank/],
  ["812,,805", /^Row 1: Value 2: A value is missing/],
  ["t,rr\n0.8,812\n1.6,\n2.4,805", /^Row 3: A value is missing/],
  ["812 790 805\n800 810 820\n", /3 unnamed columns/],
  ["0,812,0,790", /"0"/],
  ["0.812\n790\n0.805", /^Row 2: "790" seems not to be in seconds/],
  [[0, 1, 2, 3, 4, 5, 5, 6, 7, 8, 9, 10].join("\n"), /^Row 7: "5" is not after the beat before/],
  ["100\n205\n300\n410\n500\n600", /counts of samples/],
  ["HR (bpm)\n72\n75", /heart rates/],
  ["id,rr\nA,812\nA,790\nB,805", /^Row 4: Column "id" changes/],
  [`t,rr\n${Array.from({ length: 30 }, (_, i) => `${i / 4},${800 + (i % 7)}`).join("\n")}`, /resampled/],
  [polar(5, "72\r\n75"), /^Row 3: .*heart rates/],
  [polar(238, ""), /no intervals/],
  ["RR\n", /no numbers/],
  ["", /no values/],
])("%j is refused", (content, cause) => {
  expect(refusalOf(() => read(content)).message).toMatch(cause);
});

test("a stated unit that cannot be right is refused", () => {
  expect(refusalOf(() => read("812\n790", { unit: "s" })).message).toMatch(
    /unlike R-R intervals or beat times in seconds/,
  );
});

test("intervals in ms, in seconds and as summed floating-point times are identical", () => {
  const microseconds = fc.array(fc.integer({ min: 400_000, max: 1_500_000 }), { minLength: 8, maxLength: 60 });
  fc.assert(
    fc.property(microseconds, fc.integer({ min: 0, max: 86_400 }), (values, start) => {
      const ms = values.map((value) => value / 1000);
      const times = [start];
      for (const value of values) times.push(times.at(-1) + value / 1e6);
      expect(intervals(ms.join("\n"), { series: "intervals" })).toEqual(ms);
      expect(intervals(values.map((value) => value / 1e6).join(" "), { series: "intervals" })).toEqual(ms);
      expect(intervals(times.join("\n"), { series: "times" })).toEqual(ms);
    }),
    { seed: 4, numRuns: Number(process.env.FUZZ_RUNS ?? 200) },
  );
});

test("any bytes give positive intervals or a refusal", () => {
  const piece = fc.constantFrom(
    ...',,;\t\n\n\n\n" .-#[]01',
    "812",
    "812",
    "0.79",
    "1e308",
    "RR",
    "time",
    "NA",
    polar(238, ""),
  );
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.array(piece).map((pieces) => pieces.join("")),
  );
  const options = fc.record(
    {
      unit: fc.constantFrom("ms", "s"),
      series: fc.constantFrom("intervals", "times"),
      column: fc.constantFrom("2", "RR"),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(bytes, fc.oneof(fc.constant({}), options), (content, given) => {
      const outcome = captureRefusal(() => intervals(content, given));
      if ("refusal" in outcome) expect(outcome.refusal.code).toBe("BAD_FILE");
      else expect(outcome.value.length > 0 && outcome.value.every((ms) => ms > 0 && ms < Infinity)).toBe(true);
    }),
    { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) },
  );
});
