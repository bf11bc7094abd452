import type { Beat, EcgSignal } from "../../../compute/ecg/signal.js";
import type { Arguments, Parameters } from "../parameters.js";
import type { Recipe } from "../recipe.js";
import { delineatedBlock, delineation, detectedBlock, detection, movedBeat } from "./beat-steps.js";
import { chunksOf, readStretch, stretchOf } from "./stretch.js";

/** Something that an entry `uses`, of the stretch between `from` and `to`. Positions count from the stretch's start. */
export interface Input<Result> extends Recipe<Result> {
  /** The sum of the versions of the steps behind it. */
  version: number;
  /** What it depends on besides the stretch and the corrections. Whatever uses it takes these too. */
  parameters: Parameters;
}

export type Uses = Record<string, Input<unknown>>;
export type Used<U extends Uses> = { [Name in keyof U]: U[Name] extends Input<infer Result> ? Result : never };

/** Every lead's samples, as stored. */
export const signal: Input<EcgSignal> = {
  version: 0,
  parameters: {},
  needs: (args, content) => [{ chunks: chunksOf(stretchOf(args, content), content) }],
  compute: (supplies, args) => readStretch(supplies, stretchOf(args, supplies.content)),
};

/** The R peaks, with a reviewer's corrections. */
export const rPeaks: Input<Int32Array> = {
  version: detectedBlock.version,
  parameters: {},
  needs: detection.needs,
  compute(supplies, args) {
    const { from } = stretchOf(args, supplies.content);
    return detection.compute(supplies, args).beats.map((r) => r - from);
  },
};

/** Those beats, delineated. A mark outside the stretch is null. */
export const beats: Input<Beat[]> = {
  version: delineatedBlock.version,
  parameters: {},
  needs: delineation.needs,
  compute(supplies, args) {
    const { from, to } = stretchOf(args, supplies.content);
    const place = (mark: number): number | null => (mark >= from && mark < to ? mark - from : null);
    return delineation.compute(supplies, args).map((beat) => movedBeat(beat, place));
  },
};

/** An input that only some arguments call for. With the others it is undefined, and costs nothing. */
export function when<Result>(isNeeded: (args: Arguments) => boolean, input: Input<Result>): Input<Result | undefined> {
  return {
    ...input,
    needs: (args, content) => (isNeeded(args) ? input.needs(args, content) : []),
    compute: (supplies, args) => (isNeeded(args) ? input.compute(supplies, args) : undefined),
  };
}

/** Several inputs as one. */
export function together<U extends Uses>(uses: U): Input<Used<U>> {
  const inputs = Object.entries(uses);
  return {
    version: inputs.reduce((sum, [, { version }]) => sum + version, 0),
    parameters: Object.fromEntries(inputs.flatMap(([, { parameters }]) => Object.entries(parameters))),
    needs: (args, content) => inputs.flatMap(([, input]) => input.needs(args, content)),
    compute: (supplies, args) =>
      Object.fromEntries(inputs.map(([name, input]) => [name, input.compute(supplies, args)])) as Used<U>,
  };
}
