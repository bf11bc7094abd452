import { mean } from "../../numeric/moments.js";
import { leadFault } from "../lead-quality.js";
import type { EcgSignal } from "../signal.js";
import { type Baseline, isoelectricLevel, lineThrough, withinFences, withoutWander } from "./baseline.js";
import { BEAT_LENGTH, CENTRE, medianBeat } from "./median-beat.js";
import { markShape, type ShapeMarks } from "./shape-marks.js";
import type { Member } from "./shapes.js";
import { dominantShape, type Survey, survey } from "./survey.js";
import { toMilliseconds, toSamples } from "./time-base.js";

/** The beat that is measured: a median beat, or a single one. Positions count as in a median beat. */
export interface MeasuredBeat {
  survey: Survey;
  members: Member[];
  /** All the beats of its shape. */
  peers: Member[];
  marks: ShapeMarks;
  /** The R-R interval in ms that corrects its QT interval. NaN if there is none. */
  interval: number;
  /** The beat in one filtered lead, from the members that are readable there. */
  cut(trace: Float64Array, readable: Member[]): LeadBeat;
}

export interface LeadBeat {
  /** In mV from the baseline. */
  levels: Float64Array;
  /** The magnitude of a wave that peaks at this position. */
  amplitudeAt(position: number): number;
}

export type Missing = { missingBecause: string };

/** A longer interval is a pause or a gap in the signal, and no part of the heart rate. */
const LONGEST_INTERVAL = toSamples(3000);
const FRAME = toSamples(10_000);
const WHOLE_COMPLEX = toSamples(30);

/** The median beat of the stretch's dominant shape or, given its `number` from 1, one beat. */
export function measuredBeat(signal: EcgSignal, rPeaks: ArrayLike<number>, number?: number): MeasuredBeat | Missing {
  const found = survey(signal, rPeaks);
  if (found.traces.length === 0) {
    return { missingBecause: `No lead is usable. ${leadFault(signal.leads[0], signal.samplingRate)}` };
  }
  if (rPeaks.length === 0) return { missingBecause: "No beats were found in the stretch." };
  return number === undefined ? dominantBeat(found) : singleBeat(found, number);
}

function dominantBeat(found: Survey): MeasuredBeat | Missing {
  const shape = dominantShape(found);
  if (!shape) return { missingBecause: "No clear QRS complex recurs in the stretch." };
  const { levelEnd } = shape.marks;
  const intervals = found.peaks.slice(1).map((peak, i) => peak - found.peaks[i]);
  return {
    ...shape,
    peers: shape.members,
    survey: found,
    interval: toMilliseconds(mean(intervals.filter((interval) => interval <= LONGEST_INTERVAL))),
    cut(trace, readable) {
      const onsets = readable.map(({ at }) => at - CENTRE + levelEnd);
      const beat = medianBeat(withoutWander(trace, onsets), readable);
      const level = isoelectricLevel(beat, levelEnd);
      const levels = beat.map((value) => value - level);
      return { levels, amplitudeAt: (position) => Math.abs(levels[position]) };
    },
  };
}

function singleBeat(found: Survey, number: number): MeasuredBeat | Missing {
  const { traces, peaks } = found;
  const members = found.shapes.flat().sort((a, b) => a.beat - b.beat);
  const member = members.at(number - 1);
  if (!member) return { missingBecause: `There is no beat ${number}: the stretch has ${members.length}.` };
  const marks = markShape(found, [member]);
  if (!marks) return { missingBecause: `Beat ${number} has no clear QRS complex.` };
  const start = member.at - CENTRE;
  const { length } = traces[0];
  if (start + marks.levelEnd < WHOLE_COMPLEX || start + marks.offset >= length - WHOLE_COMPLEX) {
    return { missingBecause: `Beat ${number} is cut off by the edge of the stretch.` };
  }
  const second = otherOnset(found, members, member) ?? start + (marks.tEnd ?? marks.offset);
  const frameStart = Math.max(0, Math.min(member.at - FRAME / 2, length - FRAME));
  const interval = peaks[member.beat] - peaks[member.beat - 1];
  return {
    survey: found,
    members: [member],
    peers: found.shapes.find((shape) => shape.includes(member)) ?? [],
    marks,
    interval: interval <= LONGEST_INTERVAL ? toMilliseconds(interval) : Number.NaN,
    cut(trace) {
      const line = lineThrough(trace, start + marks.levelEnd, second);
      const checked = withinFences(line, trace.subarray(frameStart, frameStart + FRAME));
      const above = (baseline: Baseline, i: number): number =>
        trace[Math.max(0, Math.min(length - 1, start + i))] - baseline(start + i);
      return {
        levels: Float64Array.from({ length: BEAT_LENGTH }, (_, i) => above(line, i)),
        amplitudeAt: (position) => Math.abs(above(checked, position)),
      };
    },
  };
}

/** The next beat's QRS onset, else the nearest other that can be found. */
function otherOnset(found: Survey, members: Member[], own: Member): number | undefined {
  const distance = ({ beat, at }: Member): number => (beat === own.beat + 1 ? 0 : Math.abs(at - own.at));
  for (const other of members.filter((member) => member !== own).sort((a, b) => distance(a) - distance(b))) {
    const onset = other.at - CENTRE + (markShape(found, [other])?.levelEnd ?? Number.NaN);
    if (onset > 0 && onset < found.traces[0].length) return onset;
  }
  return undefined;
}
