import { median } from "./median.js";
import { toSamples } from "./time-base.js";

/** A beat of some shape. */
export interface Member {
  /** Its number among the beats, from 0. */
  beat: number;
  /** The position at which it lies over the others. */
  at: number;
  /** The samples from there until the next complex may start, or the signal ends. */
  room: number;
}

const HALF_WIDTH = toSamples(100);
/** A complex may start this long before its peak. */
export const LEAD_IN = toSamples(70);
const STEP = toSamples(8);
const POINTS = (2 * HALF_WIDTH) / STEP + 1;
/** A detector may take the R wave in one beat and the S wave in the next. */
const LARGEST_SHIFT = toSamples(48);
/** The largest mismatch within a shape. At equal sizes it is 1 minus the correlation. */
const SAME_SHAPE = 0.15;

/** Sorts beats by the shape of their QRS complex in all leads. The commonest shape comes first. */
export function groupByShape(leads: Float64Array[], peaks: number[]): Member[][] {
  const shapes: { template: Float64Array; members: Member[] }[] = [];
  for (const [beat, peak] of peaks.entries()) {
    const end = Math.min((peaks[beat + 1] ?? Infinity) - LEAD_IN, leads[0].length - 1);
    const outlines = new Map<number, Float64Array>();
    const outlineAt = (at: number): Float64Array => {
      const found = outlines.get(at) ?? outline(leads, at);
      outlines.set(at, found);
      return found;
    };
    const fits = shapes.map((shape) => ({ shape, ...align(shape.template, outlineAt, peak) }));
    const best = fits.sort((a, b) => a.mismatch - b.mismatch).at(0);
    if (best && best.mismatch < SAME_SHAPE) {
      const { template, members } = best.shape;
      members.push({ beat, at: best.at, room: end - best.at });
      for (const [i, value] of outlineAt(best.at).entries()) template[i] += (value - template[i]) / members.length;
    } else shapes.push({ template: outlineAt(peak), members: [{ beat, at: peak, room: end - peak }] });
  }
  return shapes.map(({ members }) => members).sort((a, b) => b.length - a.length);
}

/** The complex in every lead, each about its own mean. */
function outline(leads: Float64Array[], at: number): Float64Array {
  const values = new Float64Array(leads.length * POINTS);
  for (const [k, samples] of leads.entries()) {
    let total = 0;
    for (let i = 0; i < POINTS; i++) {
      values[k * POINTS + i] = samples[Math.max(0, Math.min(samples.length - 1, at - HALF_WIDTH + i * STEP))];
      total += values[k * POINTS + i];
    }
    for (let i = 0; i < POINTS; i++) values[k * POINTS + i] -= total / POINTS;
  }
  return values;
}

function align(
  template: Float64Array,
  outlineAt: (at: number) => Float64Array,
  peak: number,
): { at: number; mismatch: number } {
  let best = { at: peak, mismatch: Infinity };
  const consider = (at: number): void => {
    const mismatch = mismatchOf(template, outlineAt(at));
    if (mismatch < best.mismatch) best = { at, mismatch };
  };
  for (let shift = -LARGEST_SHIFT; shift <= LARGEST_SHIFT; shift += STEP) consider(peak + shift);
  for (let step = STEP / 2; step >= 1; step /= 2) for (const at of [best.at - step, best.at + step]) consider(at);
  return best;
}

/** The median over the leads, so that an artefact in a few does not make a new shape. */
function mismatchOf(a: Float64Array, b: Float64Array): number {
  const mismatches = [];
  for (let start = 0; start < a.length; start += POINTS) {
    let difference = 0;
    let size = Number.MIN_VALUE;
    for (let i = start; i < start + POINTS; i++) {
      difference += (a[i] - b[i]) ** 2;
      size += a[i] ** 2 + b[i] ** 2;
    }
    mismatches.push(difference / size);
  }
  return median(mismatches);
}
