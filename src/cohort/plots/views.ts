import type { Stretch } from "../../compute/ecg/detect/blocks.js";
import { findLead } from "../../compute/ecg/leads.js";
import type { Beat } from "../../compute/ecg/signal.js";
import { Refusal } from "../../compute/refusal.js";
import { selectIntervals } from "../../compute/rhythm/selection.js";
import { delineation, detection } from "../indices/ecg/beat-steps.js";
import { chunksOf, readStretch } from "../indices/ecg/stretch.js";
import type { Arguments } from "../indices/parameters.js";
import type { Recipe } from "../indices/recipe.js";
import { seriesSource } from "../indices/rhythm/series.js";

export type View<Result> = Recipe<Result> & { name: string };

const intervals: View<Float64Array> = {
  name: "view of intervals",
  needs: (args, content) => seriesSource(content).needs(args, content),
  compute: (supplies, args) => selectIntervals(seriesSource(supplies.content).compute(supplies, args)).intervals,
};

const sampled = ({ start, end }: Arguments): Stretch => ({ from: Number(start), to: Number(end) });

/** One `lead`, from the sample `start` up to `end`. */
const samples: View<Float64Array> = {
  name: "view of samples",
  needs: (args, content) => [{ chunks: chunksOf(sampled(args), content) }],
  compute(supplies, args) {
    const signal = readStretch(supplies, sampled(args));
    const lead = findLead(signal, String(args.lead));
    if (lead) return lead.samples;
    const names = signal.leads.map(({ name }) => name).join(", ");
    throw new Refusal("NOT_FOUND", `The ECG has no lead ${JSON.stringify(args.lead)}. It has ${names}.`);
  },
};

const peaks: View<Int32Array> = {
  name: "view of peaks",
  needs: detection.needs,
  compute: (supplies, args) => detection.compute(supplies, args).beats,
};

const beats: View<Beat[]> = { name: "view of beats", ...delineation };

/** What a recording's own fields show of it. Like plots, these are made on a worker and cached in memory. */
export const views = { intervals, samples, peaks, beats };
