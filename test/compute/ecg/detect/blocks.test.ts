import { expect, test } from "vitest";
import { detectInBlock, joinBlocks, planBlocks } from "../../../../src/compute/ecg/detect/blocks.js";
import { detectInRecord } from "../../../../src/compute/ecg/detect/detect-beats.js";
import { simulateEcg } from "../../../../src/compute/ecg/simulate/simulate-ecg.js";

const samplingRate = 100;
const { signal, truth } = simulateEcg({ samplingRate, seconds: 30, rhythm: "AF", noise: 0.02 });
const { samples } = signal.leads[1];

/** Two blocks that meet at `join`, each with a margin of eight seconds. */
function detectAcross(join, record) {
  const blocks = [
    { from: 0, to: join + 800, kept: { from: 0, to: join } },
    { from: join - 800, to: record.length, kept: { from: join, to: record.length } },
  ];
  const read = ({ from, to }) => ({ samplingRate, leads: [{ name: "II", samples: record.subarray(from, to) }] });
  return joinBlocks(
    blocks.map((block) => detectInBlock(read(block), block)),
    samplingRate,
  );
}

test("blocks keep five minutes each, and read twenty seconds more to either side", () => {
  expect(planBlocks(61_000, 100)).toEqual([
    { from: 0, to: 32_000, kept: { from: 0, to: 30_000 } },
    { from: 28_000, to: 61_000, kept: { from: 30_000, to: 60_000 } },
    { from: 58_000, to: 61_000, kept: { from: 60_000, to: 61_000 } },
  ]);
  expect(planBlocks(0, 100)).toEqual([]);
});

test("no beat is lost or doubled, wherever the join falls about it", () => {
  for (const offset of [-8, -7, -1, 0, 1, 7, 8]) {
    const { beats } = detectAcross(truth.beats[17].r + offset, samples);
    expect(beats).toHaveLength(truth.beats.length);
    expect(beats.filter((r, k) => Math.abs(r - truth.beats[k].r) > 2)).toHaveLength(0);
  }
});

test("an unusable stretch across a join is one stretch", () => {
  const { unusable } = detectAcross(1500, samples.slice().fill(Number.NaN, 1200, 1800));
  expect(unusable).toHaveLength(1);
  expect(unusable[0].from).toBeLessThanOrEqual(1200);
  expect(unusable[0].to).toBeGreaterThanOrEqual(1800);
});

test("a record longer than a block is detected block by block", () => {
  const long = simulateEcg({ samplingRate, seconds: 330, rhythm: "AF" });
  const { beats, unusable } = detectInRecord({ samplingRate, leads: [long.signal.leads[1]] });
  expect(beats).toHaveLength(long.truth.beats.length);
  expect(beats.filter((r, k) => Math.abs(r - long.truth.beats[k].r) > 2)).toHaveLength(0);
  expect(unusable).toEqual([]);
});
