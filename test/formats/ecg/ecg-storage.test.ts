import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeEcg, encodeEcg } from "../../../src/formats/ecg/ecg-storage.js";

function store(blocks, lead) {
  const [plain, chunks] = [[], []];
  const source = {
    samplingRate: 100,
    leads: [{ name: "II", ...lead }],
    blocks: blocks.map((one) => [Float64Array.from(one)]),
  };
  const layout = encodeEcg(
    source,
    (before, after) => plain.push(Buffer.from(before).toString("hex")) && chunks.push(after),
  );
  return { layout, plain, chunks };
}

const scales = [{ gain: 2, baseline: 1 }];

test("the bytes that are hashed, worked by hand", () => {
  // Steps of 1, 0, none and 101: differences of 1, −1 and 101, which zigzag to 2, 1 and 202.
  const expected = "04000000 0000000000000040 000000000000f03f 03 02 00 cb01";
  expect(store([[0, -0.5, Number.NaN, 50]], { scales }).plain).toEqual([expected.replaceAll(" ", "")]);
});

test("any stretch reads back exactly, on a scale or not, however the blocks were cut", () => {
  const onScale = fc.oneof(
    fc.integer({ min: -(2 ** 27), max: 2 ** 27 }).map((steps) => steps / 2),
    fc.constant(Number.NaN),
  );
  const any = fc.oneof(
    onScale,
    fc.double().map((value) => value + 0),
    fc.constant(2 ** 30),
  );
  const pattern = fc.oneof(fc.array(onScale, { minLength: 1 }), fc.array(any, { minLength: 1 }));
  const property = (values, places) => {
    const samples = Array.from({ length: 2500 }, (_, i) => values[i % values.length]);
    const [from, to] = places.toSorted((a, b) => a - b);
    const { layout, plain, chunks } = store([samples.slice(0, from), samples.slice(from)], { scales });
    expect(plain).toEqual(store([samples], { scales }).plain);
    const read = decodeEcg(layout, chunks.slice(Math.floor(from / 1000), Math.ceil(to / 1000)), from, to);
    expect(read.leads[0].samples.findIndex((mV, i) => !Object.is(mV, samples[from + i]))).toBe(-1);
  };
  const places = fc.uniqueArray(fc.oneof(fc.nat(2500), fc.constantFrom(1000, 2000)), { minLength: 2, maxLength: 2 });
  fc.assert(fc.property(pattern, places, property), { seed: 4, numRuns: 40 });
});

test("a range that the samples leave is dropped", () => {
  const range = { lowest: -1, highest: 1 };
  expect([1, 1.5].map((mV) => store([[0, mV]], { scales, range }).layout.leads[0].range)).toEqual([range, undefined]);
});
