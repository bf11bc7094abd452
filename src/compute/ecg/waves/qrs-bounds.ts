import { median } from "./median.js";
import { CENTRE } from "./median-beat.js";
import { toSamples } from "./time-base.js";

export interface Bounds {
  onset: number;
  offset: number;
}

export function qrsBounds(beats: Float64Array[]): Bounds[] {
  return beats.map((beat) => {
    const slope = beat.map((_, i) => Math.abs((beat[i + 2] ?? beat[i]) - (beat[i - 2] ?? beat[i])));
    const near = slope.subarray(CENTRE - toSamples(70), CENTRE + toSamples(70));
    const steepest = Math.max(...near);
    const noise = median(slope);
    const steep = (value: number): boolean => value > 0.35 * steepest;
    const walk = (from: number, step: number, share: number): number => {
      const threshold = Math.max(share * steepest, 3 * noise);
      let last = from;
      for (let i = from; Math.abs(i - last) < 7 && Math.abs(i - CENTRE) < 80; i += step) {
        if (slope[i] > threshold) last = i;
      }
      return last;
    };
    return {
      onset: walk(CENTRE - toSamples(70) + near.findIndex(steep), -1, 0.05),
      offset: walk(CENTRE - toSamples(70) + near.findLastIndex(steep), 1, 0.08),
    };
  });
}
