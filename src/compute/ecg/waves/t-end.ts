import { mean } from "../../numeric/moments.js";
import { lowPass } from "../filters/zero-phase.js";
import { highest } from "./highest.js";
import { median } from "./median.js";
import { BEAT_LENGTH, CENTRE } from "./median-beat.js";
import type { Bounds } from "./qrs-bounds.js";
import { LEAD_IN } from "./shapes.js";
import { slopeOf } from "./slope.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

const T_HERTZ = 12;
const ST_SEGMENT = toSamples(60);
/** The steepest limb is expected between these multiples of √RR after the QRS onset, in seconds. */
const EARLY = 0.33;
const LATE = 0.36;
/** Outside that span a limb's weight falls by e in this time. It still wins where there is no other. */
const DECAY = toSamples(80);
/** The weight of a limb so near the next complex that it may be a P wave's. */
const P_ZONE = toSamples(200);
const P_WEIGHT = 0.3;
const LIMB_REACH = toSamples(20);
/** A limb is not the last if the wave overshoots its baseline and comes back this soon and this steeply. */
const RETURN_REACH = toSamples(130);
const RETURN_SHARE = 0.2;
const OVERSHOOT = 0.25;
const P_STOP = toSamples(140);
const TRAPEZIUM = toSamples(70);
/** A lead has a say if its limb has this share of the steepest lead's slope. */
const VOTE = 0.2;
/** The slope of a wave about 1/50 as tall as the QRS complex. */
const FLAT = 0.001;

interface Repolarisation {
  wave: Float64Array;
  slope: Float64Array;
}

/**
 * The T wave's steepest limb is found in all leads together, and its end in each lead that shows it. Gives the mean
 * of the middle half of those ends, or null if the wave is flat or cut off. `room` is as a member's.
 */
export function tEnd(beats: Float64Array[], bounds: Bounds, room: number): number | null {
  const last = Math.min(CENTRE + room, BEAT_LENGTH - 2);
  const leads = repolarisation(beats, bounds);
  const limb = steepestLimb(leads, bounds, room, last);
  if (limb === undefined) return null;
  const limbs = leads.map((lead) => {
    const at = lastLimb(lead, limb, Math.min(last, CENTRE + room - P_STOP));
    return { steepness: Math.abs(lead.slope[at]), end: endOfLimb(lead, at, last) };
  });
  const least = Math.max(FLAT, VOTE * Math.max(...limbs.map(({ steepness }) => steepness)));
  const ends = limbs.flatMap(({ steepness, end }) => (steepness >= least ? [end] : [])).sort((a, b) => a - b);
  const quarter = Math.floor((ends.length + 1) / 4);
  const end = Math.round(mean(ends.slice(quarter, ends.length - quarter)));
  return end < last ? end : null;
}

/** Each lead without its QRS complex, smoothed, and in units of that complex so that no lead's gain matters. */
function repolarisation(beats: Float64Array[], { onset, offset }: Bounds): Repolarisation[] {
  const heights = beats.map((beat) => {
    const complex = beat.subarray(onset, offset + 1);
    return Math.max(...complex) - Math.min(...complex);
  });
  // Keeps a lead with hardly any complex from being blown up.
  const floor = 0.15 * median(heights);
  return beats.map((beat, k) => {
    const level = beat[onset - toSamples(10)];
    const scaled = beat.map((_, i) => (beat[Math.max(i, offset + toSamples(10))] - level) / (heights[k] + floor));
    const wave = lowPass(scaled, WAVE_RATE, T_HERTZ, 2);
    return { wave, slope: slopeOf(wave, 1) };
  });
}

function steepestLimb(leads: Repolarisation[], bounds: Bounds, room: number, last: number): number | undefined {
  const speed = leads[0].slope.map((_, i) => Math.sqrt(leads.reduce((total, { slope }) => total + slope[i] ** 2, 0)));
  const rootRR = Math.sqrt((room + LEAD_IN) * WAVE_RATE);
  // A wide complex delays the T wave by its excess.
  const late = Math.max(bounds.onset, bounds.offset - toSamples(90)) + LATE * rootRR;
  let best: { at: number; weight: number } | undefined;
  for (let at = bounds.offset + ST_SEGMENT; at < last; at++) {
    if (speed[at] <= speed[at - 1] || speed[at] < speed[at + 1]) continue;
    const outside = Math.max(0, bounds.onset + EARLY * rootRR - at, at - late);
    const weight = speed[at] * Math.exp(-outside / DECAY) * (at > CENTRE + room - P_ZONE ? P_WEIGHT : 1);
    if (!best || weight > best.weight) best = { at, weight };
  }
  return best?.at;
}

/** The steepest point of this lead's own last limb: the one near `limb`, or a return from it before `stop`. */
function lastLimb({ wave, slope }: Repolarisation, limb: number, stop: number): number {
  const at = highest(limb - LIMB_REACH, Math.min(limb + LIMB_REACH, BEAT_LENGTH - 1), (i) => Math.abs(slope[i]));
  const sign = Math.sign(slope[at]);
  const latest = Math.min(limb + RETURN_REACH, stop);
  let turn = at;
  while (turn < latest && sign * slope[turn] > 0) turn++;
  const back = highest(turn, latest, (i) => -sign * slope[i]);
  const baseline = wave[Math.min(back + toSamples(60), BEAT_LENGTH - 1)] / 2;
  const stroke = sign * (wave[turn] - wave[2 * at - turn]);
  const overshoots = sign * (wave[turn] - baseline) > OVERSHOOT * stroke;
  return overshoots && -slope[back] / slope[at] > RETURN_SHARE ? back : at;
}

/** The corner that gives the largest trapezium between the limb's steepest point and a point well past its end. */
function endOfLimb({ wave, slope }: Repolarisation, steepest: number, last: number): number {
  const far = steepest + TRAPEZIUM;
  const area = (i: number): number => slope[steepest] * (wave[i] - wave[steepest]) * (2 * far - i - steepest);
  return highest(steepest, Math.min(far, last), area);
}
