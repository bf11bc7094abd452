import { type BeatCorrections, correctBeats, SAME_BEAT_SECONDS } from "../../../compute/ecg/corrections.js";
import {
  type Block,
  type Detection,
  detectInBlock,
  joinBlocks,
  planBlocks,
  type Stretch,
} from "../../../compute/ecg/detect/blocks.js";
import type { Beat } from "../../../compute/ecg/signal.js";
import { delineate } from "../../../compute/ecg/waves/delineate.js";
import type { Arguments } from "../parameters.js";
import type { Content, Recipe, Step, StepNeed, Supplies } from "../recipe.js";
import { chunksOf, rateOf, readStretch, stretchOf, widened } from "./stretch.js";

/*
 * Beats are found and delineated in the whole chunks that hold a stretch, block by block. Each block is a stored
 * step, so a Holter is never in memory whole, work that was stopped goes on where it was, and a correction has
 * only its own block delineated again. All positions here count from the start of the recording.
 */

/** Raise each with any change to its kernel that could move a mark. */
const DETECTOR_VERSION = 1;
const DELINEATOR_VERSION = 1;

type BlockArguments = { start: number; end: number; block: number };

export const detectedBlock: Step<Detection> = {
  name: "detectedBlock",
  version: DETECTOR_VERSION,
  needs: (args, content) => [{ chunks: chunksOf(blockOf(args, content), content) }],
  compute(supplies, args) {
    const block = blockOf(args, supplies.content);
    return detectInBlock(readStretch(supplies, block), block);
  },
};

export const delineatedBlock: Step<Beat[]> = {
  name: "delineatedBlock",
  version: DELINEATOR_VERSION + detectedBlock.version,
  needs: (args, content) => [...detectedBlock.needs(args, content), ...detectionsAround(args, content)],
  compute(supplies, args) {
    const { from, to, kept } = blockOf(args, supplies.content);
    const { beats } = corrected(supplies, detectionsAround(args, supplies.content), args);
    const peaks = beats.filter((r) => r >= from && r < to).map((r) => r - from);
    return delineate(readStretch(supplies, { from, to }), peaks)
      .map((beat) => movedBeat(beat, (mark) => from + mark))
      .filter(({ r }) => r >= kept.from && r < kept.to);
  },
};

/** The R peaks between `from` and `to`, as corrected, and where there was no usable signal. */
export const detection: Recipe<Detection> = {
  needs: (args, content) => detections(extentOf(args, content), content),
  compute(supplies, args) {
    const { from, to } = stretchOf(args, supplies.content);
    const { beats, unusable } = corrected(
      supplies,
      detections(extentOf(args, supplies.content), supplies.content),
      args,
    );
    return { beats: beats.filter((r) => r >= from && r < to), unusable };
  },
};

/** The same beats, with their waves' marks. */
export const delineation: Recipe<Beat[]> = {
  needs: delineations,
  compute(supplies, args) {
    const { from, to } = stretchOf(args, supplies.content);
    return delineations(args, supplies.content)
      .flatMap((need) => supplies.step(delineatedBlock, need.args))
      .filter(({ r }) => r >= from && r < to);
  },
};

/** The corrections that bear on a stretch, as arguments. With none, a key is as if there had been no review. */
export function correctionsIn(all: Partial<BeatCorrections> | null, stretch: Stretch, content: Content): Arguments {
  const reach = SAME_BEAT_SECONDS * rateOf(content);
  const within = (marks: number[] = []): number[] | undefined => {
    const near = marks.filter((mark) => mark >= stretch.from - reach && mark < stretch.to + reach);
    return near.length > 0 ? near : undefined;
  };
  return { added: within(all?.added), removed: within(all?.removed) };
}

/** The samples in which beats are sought for these arguments. */
export function extentOf(args: Arguments, content: Content): Stretch {
  return widened(stretchOf(args, content), content);
}

export function movedBeat({ r, ...marks }: Beat, move: (mark: number) => number | null): Beat {
  const moved = (mark: number | null): number | null => (mark === null ? null : move(mark));
  return {
    r: move(r) ?? r,
    qrsOnset: moved(marks.qrsOnset),
    qrsOffset: moved(marks.qrsOffset),
    tEnd: moved(marks.tEnd),
  };
}

function corrected(supplies: Supplies, needs: StepNeed[], args: Arguments): Detection {
  const rate = rateOf(supplies.content);
  const { added = [], removed = [] } = args as Partial<BeatCorrections>;
  const found = needs.map((need) => supplies.step(detectedBlock, need.args));
  const { beats, unusable } = joinBlocks(found, rate);
  return { beats: correctBeats(beats, { added, removed }, rate), unusable };
}

function detections(extent: Stretch, content: Content, first = 0, last = Infinity): StepNeed[] {
  const blocks = blocksIn(extent, content);
  return blocks.slice(first, last + 1).map((_, i) => ({
    step: detectedBlock,
    args: { start: extent.from, end: extent.to, block: first + i },
    apart: blocks.length > 1,
  }));
}

/** A block's margins hold beats of its neighbours. */
function detectionsAround(args: Arguments, content: Content): StepNeed[] {
  const { start, end, block } = args as BlockArguments;
  return detections({ from: start, to: end }, content, Math.max(0, block - 1), block + 1);
}

function delineations(args: Arguments, content: Content): StepNeed[] {
  const extent = extentOf(args, content);
  return blocksIn(extent, content).map((samples, block, all) => ({
    step: delineatedBlock,
    args: { start: extent.from, end: extent.to, block, ...correctionsIn(args, samples, content) },
    apart: all.length > 1,
  }));
}

function blockOf(args: Arguments, content: Content): Block {
  const { start, end, block } = args as BlockArguments;
  return blocksIn({ from: start, to: end }, content)[block];
}

/** Each of a week's 2,000 blocks asks for the same list in turn. */
let lastPlan = { key: "", blocks: [] as Block[] };

function blocksIn(extent: Stretch, content: Content): Block[] {
  const key = `${extent.from} ${extent.to} ${rateOf(content)}`;
  if (lastPlan.key === key) return lastPlan.blocks;
  const moved = ({ from, to }: Stretch): Stretch => ({ from: extent.from + from, to: extent.from + to });
  const blocks = planBlocks(extent.to - extent.from, rateOf(content));
  lastPlan = { key, blocks: blocks.map((block) => ({ ...moved(block), kept: moved(block.kept) })) };
  return lastPlan.blocks;
}
