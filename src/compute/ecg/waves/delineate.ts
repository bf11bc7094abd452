import type { Beat, EcgSignal } from "../signal.js";
import { CENTRE } from "./median-beat.js";
import { markShape } from "./shape-marks.js";
import { survey } from "./survey.js";
import { WAVE_RATE } from "./time-base.js";

/** Short enough to follow a change of rate, of posture or of the leads' quality. */
const BLOCK_SECONDS = 15;
const MARGIN_SECONDS = 1.5;

/**
 * One QRS onset, QRS offset and T end for each of `rPeaks`, which must ascend. Block by block, the beats of one shape
 * take their marks from their median beat.
 */
export function delineate(signal: EcgSignal, rPeaks: ArrayLike<number>): Beat[] {
  const { samplingRate } = signal;
  const length = signal.leads[0]?.samples.length ?? 0;
  const beats: Beat[] = Array.from(rPeaks, (r) => ({ r, qrsOnset: null, qrsOffset: null, tEnd: null }));
  const blocks = Math.max(1, Math.round(length / (BLOCK_SECONDS * samplingRate)));
  const margin = Math.round(MARGIN_SECONDS * samplingRate);
  for (let block = 1, first = 0; block <= blocks; block++) {
    let next = first;
    while (next < beats.length && beats[next].r < (block * length) / blocks) next++;
    if (next === first) continue;
    const from = Math.max(0, beats[first].r - margin);
    const to = Math.min(length, beats[next - 1].r + margin);
    const leads = signal.leads.map(({ name, samples, range }) => ({
      name,
      range,
      samples: samples.subarray(from, to),
    }));
    // The next block's first beat bounds this one's last T wave. It is marked again with its own block.
    const within = beats.slice(first, beats[next]?.r < to ? next + 1 : next);
    markBlock({ samplingRate, leads }, from, within);
    first = next;
  }
  for (const [i, beat] of beats.entries()) {
    const next = beats.at(i + 1);
    if (next && beat.tEnd !== null) beat.tEnd = Math.min(beat.tEnd, (next.qrsOnset ?? next.r) - 1);
    if (beat.tEnd !== null && beat.tEnd <= (beat.qrsOffset ?? beat.r)) beat.tEnd = null;
  }
  return beats;
}

function markBlock(block: EcgSignal, from: number, beats: Beat[]): void {
  const { samplingRate, leads } = block;
  const rPeaks = beats.map(({ r }) => r - from);
  const found = survey(block, rPeaks);
  for (const members of found.shapes) {
    const marks = markShape(found, members);
    for (const { beat, at } of members) {
      const place = (mark?: number | null): number | null => {
        const position = Math.round(((at + (mark ?? Number.NaN) - CENTRE) * samplingRate) / WAVE_RATE);
        return position >= 0 && position < leads[0].samples.length ? from + position : null;
      };
      beats[beat].qrsOnset = place(marks?.onset);
      beats[beat].qrsOffset = place(marks?.offset);
      beats[beat].tEnd = place(marks?.tEnd);
    }
  }
}
