import { highest } from "./highest.js";
import { median } from "./median.js";
import { CENTRE } from "./median-beat.js";
import type { Bounds } from "./qrs-bounds.js";
import type { Member } from "./shapes.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

/** A stimulus that was bridged cleanly leaves the onset no earlier than this before it. */
const SOONEST = toSamples(6);
const LATEST = toSamples(44);
const NARROWEST_PACED = toSamples(120);
/** Below this rate the tip of an R wave is as abrupt as a stimulus. */
const LOWEST_RATE = 250;
const EDGE_SECONDS = 0.008;
/** An edge's bend is this many times the complex's usual bend, and the slope that leads up to it. */
const ABRUPT = 4;

/**
 * A pacing stimulus that rings or has a tail outlasts its bridge, and passes for the start of the complex. If most
 * of a shape's beats start so, gives its position in their median beat. No wave bends more sharply, from one sample
 * to the next, than the complex's steepest slope.
 */
export function stimulusOf(
  recorded: Float64Array[],
  samplingRate: number,
  members: Member[],
  { onset, offset }: Bounds,
): number | undefined {
  if (offset - onset < NARROWEST_PACED || samplingRate < LOWEST_RATE) return undefined;
  const scale = samplingRate / WAVE_RATE;
  const slope = (i: number): number => recorded.reduce((sum, x) => sum + Math.abs(x[i + 1] - x[i]), 0);
  const bend = (i: number): number => recorded.reduce((sum, x) => sum + Math.abs(x[i - 1] - 2 * x[i] + x[i + 1]), 0);
  const found = members.flatMap(({ at }) => {
    const place = (mark: number): number => Math.round((at - CENTRE + mark) * scale);
    const edge = highest(place(onset), place(onset + LATEST), bend);
    const reach = Math.round(EDGE_SECONDS * samplingRate);
    const after = edge + reach;
    const rest = Array.from({ length: place(offset) - after }, (_, i) => after + i);
    const background = Math.max(median(rest.map(bend)), slope(edge - reach), slope(edge - reach - 1));
    const isEdge = bend(edge) > Math.max(ABRUPT * background, ...rest.map(slope));
    return isEdge ? [edge / scale - at + CENTRE] : [];
  });
  const position = Math.round(median(found));
  return found.length > members.length / 2 && position >= onset + SOONEST ? position : undefined;
}
