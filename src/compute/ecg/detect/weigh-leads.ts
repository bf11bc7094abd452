import { quantileOfSorted } from "../../numeric/quantile.js";
import { CELL, cellOf, type Feature, type Trace } from "./trace.js";
import { highestNear, nearestMarks, runningQuantile } from "./windows.js";

/** Cells to each side that make two seconds in all: enough to hold a beat. */
const NEAR = 5;
/** Only a complex this many times the noise shows how large a lead's beats are. */
const CLEAR_CONTRAST = 3;
/** Noise below this share of a beat earns no more weight, so that no clean lead outvotes the other clean ones. */
const NEGLIGIBLE_NOISE = 0.1;
/** A lead thrown far off its baseline is often blocked for seconds: quiet, but not to be believed. */
const DRIFT_AS_NOISE = 0.08;
/** A silent lead may see a pause, or may have come loose. It counts as one with this much noise. */
const SILENCE_AS_NOISE = 0.32;

/** Each array holds one value a cell. */
export interface WeighedLead extends Trace {
  /** The greatest size within a second. */
  tallest: Float64Array;
  /** The lesser of the greatest sizes in the second before and in the second after. */
  sustained: Float64Array;
  /** Of the lead's usual beat at that time. */
  usual: Record<Feature, Float64Array>;
  weight: Float64Array;
}

/** Before any beat is known: the usual beat is the median, over ten seconds, of the tallest thing in any two. */
export function weighBlind(trace: Trace): WeighedLead {
  const topsOf = (curve: Float64Array): Float64Array =>
    new Float64Array(trace.live.length).map((_, cell) => highestNear(curve, cell * CELL + (CELL >> 1), CELL >> 1));
  const widened = (tops: Float64Array): Float64Array => tops.map((_, cell) => highestNear(tops, cell, NEAR));
  const tops = topsOf(trace.size);
  const tallest = widened(tops);
  const sustained = tops.map((_, cell) => Math.min(highestNear(tops, cell - 3, 3), highestNear(tops, cell + 3, 3)));
  const noise = runningQuantile(tops, NEAR, 0.3);
  const usualOf = (feature: Feature): Float64Array => {
    const heights = widened(topsOf(trace[feature]));
    const clear = heights.filter((_, cell) => trace.live[cell] && tallest[cell] > CLEAR_CONTRAST * noise[cell]).sort();
    // The floor keeps the P waves of a long pause from becoming the usual beat.
    const floor = clear.length > heights.length / 4 ? 0.4 * quantileOfSorted(clear, 0.5) : 0;
    return runningQuantile(heights, 5 * NEAR, 0.5).map((height) => Math.max(height, floor));
  };
  return weighed({ ...trace, tallest, sustained }, usualOf, noise);
}

/** The usual beat is a low quantile of the nearest eleven, since in bigeminy every other one may be a giant. */
export function weighByBeats(lead: WeighedLead, beats: number[], between: Uint8Array): WeighedLead {
  const noise = noiseBetweenBeats(lead, between);
  const heightAt = (curve: Float64Array, beat: number): number => highestNear(curve, beat, 4);
  const recorded = beats.filter((beat) => lead.weight[cellOf(beat)] > 0);
  const clear = recorded.filter((beat) => heightAt(lead.size, beat) > CLEAR_CONTRAST * noise[cellOf(beat)]);
  const examples = clear.length > recorded.length / 5 ? clear : recorded;
  const middles = lead.live.map((_, cell) => (cell + 0.5) * CELL);
  const nearest = nearestMarks(examples, middles);
  const usualOf = (feature: Feature): Float64Array => {
    const heights = new Float64Array(examples.map((beat) => heightAt(lead[feature], beat)));
    const usual = runningQuantile(heights, 5, 0.3);
    return new Float64Array(nearest.map((k) => usual[k] ?? 0));
  };
  return weighed(lead, usualOf, noise);
}

/** The weighted mean over the leads, in units of each one's usual beat. */
export function fuse(leads: WeighedLead[], feature: Feature): Float64Array {
  const fused = new Float64Array(leads[0].size.length);
  for (let cell = 0; cell * CELL < fused.length; cell++) {
    const total = leads.reduce((sum, lead) => sum + lead.weight[cell], 0);
    const to = Math.min(fused.length, (cell + 1) * CELL);
    for (const lead of leads) {
      if (lead.weight[cell] === 0) continue;
      const curve = lead[feature];
      const share = lead.weight[cell] / total;
      const scale = 1 / lead.usual[feature][cell];
      for (let i = cell * CELL; i < to; i++) {
        const ratio = scale * curve[i];
        // Levels off at 1.5: a huge artefact in one lead has little more say than a beat.
        fused[i] += share * (ratio < 1 ? ratio : 1.5 - 0.25 / (ratio - 0.5));
      }
    }
  }
  return fused;
}

/** The root mean square under a triangular window. */
function noiseBetweenBeats({ size, live }: Trace, between: Uint8Array): Float64Array {
  const energies = new Float64Array(live.length);
  const counts = new Float64Array(live.length);
  for (let i = 0; i < size.length; i++) {
    energies[cellOf(i)] += between[i] * size[i] * size[i];
    counts[cellOf(i)] += between[i];
  }
  return energies.map((_, cell) => {
    let energy = 0;
    let count = 0;
    for (let j = Math.max(0, cell - NEAR); j <= Math.min(live.length - 1, cell + NEAR); j++) {
      energy += (NEAR + 1 - Math.abs(j - cell)) * energies[j];
      count += (NEAR + 1 - Math.abs(j - cell)) * counts[j];
    }
    return Math.sqrt(energy / Math.max(1, count));
  });
}

/** Inverse-variance weights. A lead that has fallen silent is judged by what it shows now, lest it seem the cleanest. */
function weighed(
  lead: Omit<WeighedLead, "usual" | "weight">,
  usualOf: (feature: Feature) => Float64Array,
  noise: Float64Array,
): WeighedLead {
  const usual = { bulk: usualOf("bulk"), size: usualOf("size"), sharpness: usualOf("sharpness") };
  const weight = usual.size.map((size, cell) => {
    if (!lead.live[cell] || Math.min(size, lead.tallest[cell]) <= 0.75 * lead.resolution) return 0;
    const variance = noise[cell] ** 2 + (DRIFT_AS_NOISE * lead.drift[cell]) ** 2;
    const asShown = variance / Math.min(size, lead.sustained[cell]) ** 2 || 0;
    const asSilent = variance / size ** 2 + SILENCE_AS_NOISE ** 2;
    return 1 / (Math.min(asShown, asSilent) + NEGLIGIBLE_NOISE ** 2);
  });
  return { ...lead, usual, weight };
}
