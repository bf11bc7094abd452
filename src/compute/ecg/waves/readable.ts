import type { Lead } from "../signal.js";
import type { MeasuredBeat } from "./measured-beat.js";
import { median } from "./median.js";
import { CENTRE } from "./median-beat.js";
import type { Member } from "./shapes.js";
import { beatsMissedBy } from "./survey.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

/** A beat is disturbed if it is half as tall again as its peers, and this many mV more. */
const ARTEFACT = 0.3;
/** In mV. Such a ripple moves a peak by about 0.1 mV. */
const NOISE = 0.04;
const RIPPLE = toSamples(8);

/** A lead that is sound on the whole may still fail in some beats. */
export function readableMembers({ members, peers, marks, survey }: MeasuredBeat, lead: Lead): Member[] {
  const heightOf = ({ at }: Member): number => {
    const place = (mark: number): number =>
      Math.max(0, Math.round(((at - CENTRE + mark) * survey.signal.samplingRate) / WAVE_RATE));
    return height(lead, place(marks.onset - toSamples(20)), place(marks.tEnd ?? marks.offset));
  };
  const missed = beatsMissedBy(lead, survey);
  const isShown = ({ beat }: Member): boolean => !missed[beat];
  const usual = median(peers.filter(isShown).map(heightOf).filter(Number.isFinite));
  return members.filter((member) => isShown(member) && heightOf(member) <= 1.5 * usual + ARTEFACT);
}

/** Whether the ST segment and the T wave, which are smooth, ripple too much. */
export function isNoisy(levels: Float64Array, offset: number): boolean {
  const ripple = (i: number): number => Math.abs(levels[i] - (levels[i - RIPPLE] + levels[i + RIPPLE]) / 2);
  return median(Array.from({ length: toSamples(200) }, (_, i) => ripple(offset + RIPPLE + i))) > NOISE;
}

/** NaN where the lead, or one that it is derived from, is flat, at the recorder's limit or invalid. */
function height({ samples, range, derivedFrom = [] }: Lead, from: number, to: number): number {
  if (derivedFrom.some((source) => Number.isNaN(height(source, from, to)))) return Number.NaN;
  const lowest = Math.min(...samples.subarray(from, to));
  const highest = Math.max(...samples.subarray(from, to));
  const isSound = highest > lowest && (!range || (lowest > range.lowest && highest < range.highest));
  return isSound ? highest - lowest : Number.NaN;
}
