import type { ChunkRange } from "../../db/recording-contents.js";
import type { RecordingRow } from "../../db/recordings.js";
import type { Arguments } from "./parameters.js";

/** What is known of a recording without reading it. Nothing here is about its patient. */
export type Content = Pick<RecordingRow, "kind" | "durationSeconds" | "samplingRate" | "chunkCount">;

/**
 * How to get something from one recording. Its needs are known beforehand, so that those of many recordings are
 * read together, and a worker is sent nothing else. A new kind of signal has only to write its recipes.
 */
export interface Recipe<Result> {
  needs(args: Arguments, content: Content): Need[];
  /** On a worker. It may ask `supplies` for just what `needs` listed. */
  compute(supplies: Supplies, args: Arguments): Result;
}

/** A costly result that others share. It is stored under content hash, name, arguments and version. */
export interface Step<Result> extends Recipe<Result> {
  name: string;
  /** Its own, plus those of the steps that it needs. */
  version: number;
}

export type Need = { chunks: ChunkRange } | StepNeed;

export interface StepNeed {
  step: Step<unknown>;
  args: Arguments;
  /** Makes it a task of its own, for a piece of a recording too long to hold. task.ts must list such a step. */
  apart?: boolean;
}

export interface Supplies {
  content: Content;
  layout: unknown;
  chunks(range: ChunkRange): Uint8Array[];
  /** As stored, or else computed now. It is shared, so never write to it. */
  step<Result>(step: Step<Result>, args: Arguments): Result;
}
