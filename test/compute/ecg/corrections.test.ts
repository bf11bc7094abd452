import { expect, test } from "vitest";
import { correctBeats, mergeCorrections, seriesOfBeats } from "../../../src/compute/ecg/corrections.js";
import { selectIntervals } from "../../../src/compute/rhythm/selection.js";

const RATE = 100;

test("a correction reaches a detected beat within 100 ms, and no other", () => {
  const corrections = { added: [150, 305], removed: [190, 411] };
  expect([...correctBeats(Int32Array.of(100, 200, 300, 400), corrections, RATE)]).toEqual([100, 150, 305, 400]);
});

test("a later correction of a beat replaces the earlier one", () => {
  const merged = mergeCorrections({ added: [100, 200], removed: [300] }, { added: [204, 300], removed: [98] }, RATE);
  expect([...correctBeats(Int32Array.of(100, 301, 400), merged, RATE)]).toEqual([204, 300, 400]);
});

test("unusable signal is a gap, unless a reviewer marked its beats", () => {
  const selected = (beats, added) => {
    const detection = { beats: Int32Array.from(beats), unusable: [{ from: 200, to: 900 }] };
    const { intervals, runBounds, seconds } = selectIntervals(seriesOfBeats(detection, added, RATE));
    return { intervals: [...intervals], runs: runBounds.length - 1, last: seconds.at(-1) };
  };
  expect(selected([100, 180, 950, 1040], [])).toEqual({ intervals: [800, 900], runs: 2, last: 10.4 });
  expect(selected([100, 180, 250, 950, 1040], [250])).toEqual({ intervals: [800, 700, 900], runs: 2, last: 10.4 });
});
