import { highest } from "./highest.js";
import { median } from "./median.js";
import { CENTRE } from "./median-beat.js";
import { slopeOf } from "./slope.js";
import { toSamples } from "./time-base.js";

/** Positions in a median beat. */
export interface Bounds {
  onset: number;
  offset: number;
}

const SLOPE_REACH = toSamples(8);
const NEAR = toSamples(80);
const SPAN = CENTRE + toSamples(400);
const FARTHEST = toSamples(190);
/** A lead has a say if its steepest slope is this many times its median slope. */
const CLEAR = 5;
/** The core is where the leads together are steep. A bundle-branch block's notch or plateau lies within it. */
const CORE_SHARE = 0.25;
const CORE_PAUSE = toSamples(30);
/** A slope belongs to the complex above a share of the lead's steepest, and above a multiple of the median outside the core. */
const ONSET_SHARE = 0.01;
const ONSET_NOISE = 2;
/** Stricter, since the ST segment is seldom level: here the median takes in the complex too. */
const OFFSET_SHARE = 0.04;
const OFFSET_NOISE = 1.8;
/** Longer than the turn of a Q or an S wave. */
const PAUSE = toSamples(10);
/** A wide complex's first wave turns more slowly: in this share of the core. */
const PAUSE_SHARE = 0.14;

/** Where the slope of each lead's complex dies away. Undefined for a lead with no clear complex. */
export function qrsBounds(beats: Float64Array[]): (Bounds | undefined)[] {
  const leads = beats.map((beat) => {
    const slope = slopeOf(beat, SLOPE_REACH).map(Math.abs);
    const steepest = Math.max(...slope.subarray(CENTRE - NEAR, CENTRE + NEAR));
    return { slope, steepest, usual: median(slope.subarray(0, SPAN)) };
  });
  const clear = leads.filter(({ steepest, usual }) => steepest > CLEAR * usual);
  if (clear.length === 0) return beats.map(() => undefined);

  const activity = beats[0].map((_, i) => clear.reduce((total, lead) => total + lead.slope[i] / lead.steepest, 0));
  const peak = highest(CENTRE - NEAR, CENTRE + NEAR, (i) => activity[i]);
  const [first, last] = [-1, 1].map((step) => walk(activity, peak, step, CORE_SHARE * activity[peak], CORE_PAUSE));
  const pause = Math.max(PAUSE, PAUSE_SHARE * (last - first));
  return leads.map((lead) => {
    if (!clear.includes(lead)) return undefined;
    const { slope, steepest, usual } = lead;
    const noise = median(slope.subarray(0, SPAN).filter((_, i) => i < first || i > last));
    const core = slope.subarray(first, last + 1);
    const steep = CORE_SHARE * Math.max(...core);
    const firstSteep = first + core.findIndex((value) => value >= steep);
    const lastSteep = first + core.findLastIndex((value) => value >= steep);
    return {
      onset: walk(slope, firstSteep, -1, Math.max(ONSET_SHARE * steepest, ONSET_NOISE * noise), pause),
      offset: walk(slope, lastSteep, 1, Math.max(OFFSET_SHARE * steepest, OFFSET_NOISE * usual), PAUSE),
    };
  });
}

/** The median onset and the median offset of the leads that have them. */
export function fuseBounds(bounds: (Bounds | undefined)[]): Bounds | undefined {
  const found = bounds.filter((lead) => lead !== undefined);
  if (found.length === 0) return undefined;
  return { onset: median(found.map(({ onset }) => onset)), offset: median(found.map(({ offset }) => offset)) };
}

/** The last sample above the threshold before the first pause. */
function walk(slope: Float64Array, from: number, step: number, threshold: number, pause: number): number {
  let last = from;
  for (let i = from; Math.abs(i - last) <= pause && Math.abs(i - CENTRE) < FARTHEST; i += step) {
    if (slope[i] > threshold) last = i;
  }
  return last;
}
