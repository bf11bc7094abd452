import fc from "fast-check";
import { expect, test } from "vitest";
import { captureRefusal } from "../../../src/compute/refusal.js";
import { parseWfdbHeader } from "../../../src/formats/wfdb/header.js";
import { refusalOf } from "../refusal-of.js";

const parse = (text) => parseWfdbHeader(Buffer.from(text, "latin1"));

test("every field of a signal, and the defaults", () => {
  const text =
    "# note\r\nr 2 360/1000(5) 720 10:00:00\r\nr.dat 16x2:3+24 1.5e+02(-7)/µV 12 1 4 -9 0 lead II\r\nr.dat 212\r\n";
  expect(parse(text)).toEqual({
    record: "r",
    frequency: 360,
    statesFrequency: true,
    counter: { frequency: 1000, base: 5 },
    frameCount: 720,
    signals: [
      {
        file: "r.dat",
        format: 16,
        samplesPerFrame: 2,
        skew: 3,
        byteOffset: 24,
        gain: 150,
        baseline: -7,
        unit: "µV",
        resolution: 12,
        adcZero: 1,
        initialValue: 4,
        checksum: -9,
        description: "lead II",
      },
      {
        file: "r.dat",
        format: 212,
        samplesPerFrame: 1,
        skew: 0,
        byteOffset: 0,
        baseline: 0,
        unit: "mV",
        adcZero: 0,
        initialValue: 0,
        description: "",
      },
    ],
  });
});

test("a record of segments", () => {
  expect(parse("r/2 1 125 30\nr1 10\n~ 20\n").segments).toEqual([
    { record: "r1", frameCount: 10 },
    { record: "~", frameCount: 20 },
  ]);
});

test.each([
  ["", /does not begin/],
  ["r 2 360\nr.dat 16\n", /announces 2 signals and describes 1/],
  ["r 0 0\n", /cannot be a sampling frequency/],
  ["r 0 fast\n", /"fast", is not a number/],
  ["r 1 360\n../x.dat 16\n", /^Row 2: .*beside its header/],
])("%j is refused", (text, cause) => {
  expect(refusalOf(() => parse(text)).message).toMatch(cause);
});

test("any text gives a usable frequency or a refusal", () => {
  const pieces = fc.array(fc.constantFrom(..."    \n\n/()x+-#01", "360", "1e999", "r.dat"), { size: "medium" });
  fc.assert(
    fc.property(pieces, (rest) => {
      const outcome = captureRefusal(() => parse(`r 1${rest.join("")}`));
      expect("refusal" in outcome || outcome.value.frequency > 0).toBe(true);
    }),
    { seed: 7, numRuns: 500 },
  );
});
