import { lowPass } from "../filters/zero-phase.js";
import { median } from "./median.js";
import { toSamples, WAVE_RATE } from "./time-base.js";

export function tEnd(beats: Float64Array[], onset: number, offset: number, interval: number): number | null {
  const last = Math.min(
    onset + Math.round(0.52 * Math.sqrt(interval * WAVE_RATE)),
    onset + interval - toSamples(60),
    520,
  );
  const ends = beats
    .map((beat) => {
      const smooth = lowPass(beat, WAVE_RATE, 20, 2);
      let best = { area: 0, at: Number.NaN };
      for (let i = offset + toSamples(120); i < last; i++) {
        let area = 0;
        for (let j = i - toSamples(110); j < i; j++) area += smooth[j] - smooth[i];
        if (Math.abs(area) > best.area && Math.abs(smooth[i] - beat[onset]) < Math.abs(smooth[i - 30] - beat[onset]))
          best = { area: Math.abs(area), at: i };
      }
      return best.at;
    })
    .filter(Number.isFinite);
  return ends.length > 0 ? median(ends) : null;
}
