import { mean } from "../../numeric/moments.js";
import { bridgeInvalid } from "../filters/bridge-invalid.js";

/** The samples on either side of a pacing spike. */
export interface Spike {
  from: number;
  to: number;
}

const HALF_WIDTH_SECONDS = 0.008;
/** A spike is this many times taller than the change on either flank. The sharpest R wave has steep flanks. */
const ISOLATION = 4;
/** And it bends the traces this many times more sharply than is usual. */
const SHARPNESS = 8;

export function findSpikes(traces: Float64Array[], samplingRate: number): Spike[] {
  const bend = new Float64Array(traces[0]?.length ?? 0);
  for (const x of traces) {
    for (let i = 1; i < x.length - 1; i++) bend[i] += Math.abs(x[i - 1] - 2 * x[i] + x[i + 1]) || 0;
  }
  const sharp = SHARPNESS * mean(bend);
  const half = Math.max(1, Math.round(HALF_WIDTH_SECONDS * samplingRate));
  const spikes: Spike[] = [];
  for (let i = 2 * half; i < bend.length - 2 * half; i++) {
    if (bend[i] <= sharp || bend.subarray(i - half, i + half + 1).some((other) => other > bend[i])) continue;
    const [from, to] = [i - half, i + half];
    let height = 0;
    let flanks = 0;
    for (const x of traces) {
      const inside = x.subarray(from, to + 1);
      const above = Math.max(...inside) - Math.max(x[from], x[to]);
      const below = Math.min(x[from], x[to]) - Math.min(...inside);
      height += above + below || 0;
      flanks += Math.max(Math.abs(x[from] - x[from - half]), Math.abs(x[to + half] - x[to])) || 0;
    }
    if (height > ISOLATION * flanks) spikes.push({ from, to });
  }
  return spikes;
}

/** Puts a straight line across each spike, which a filter would smear into the complex, and each invalid run. */
export function bridgeSpikes(samples: Float64Array, spikes: Spike[]): Float64Array {
  const cut = spikes.length > 0 ? samples.slice() : samples;
  for (const { from, to } of spikes) cut.fill(Number.NaN, from + 1, to);
  return bridgeInvalid(cut);
}
