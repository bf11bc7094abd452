import { bridgeInvalid } from "../filters/bridge-invalid.js";
import { resample } from "../filters/resample.js";
import { bandPass } from "../filters/zero-phase.js";
import { leadFault } from "../lead-quality.js";
import type { Beat, EcgSignal } from "../signal.js";
import { median } from "./median.js";
import { CENTRE, medianBeat } from "./median-beat.js";
import { qrsBounds } from "./qrs-bounds.js";
import { groupByShape } from "./shapes.js";
import { tEnd } from "./t-end.js";
import { WAVE_RATE } from "./time-base.js";

/** One QRS onset, QRS offset and T end for each of `rPeaks`, fused over the usable leads. */
export function delineate(signal: EcgSignal, rPeaks: ArrayLike<number>): Beat[] {
  const { samplingRate } = signal;
  const leads = signal.leads
    .filter((lead) => !leadFault(lead, samplingRate))
    .map(({ samples }) => bandPass(resample(bridgeInvalid(samples), samplingRate, WAVE_RATE), WAVE_RATE, 0.5, 40));
  const beats: Beat[] = Array.from(rPeaks, (r) => ({ r, qrsOnset: null, qrsOffset: null, tEnd: null }));
  if (leads.length === 0) return beats;
  const peaks = beats.map(({ r }) => Math.round((r * WAVE_RATE) / samplingRate));
  for (const members of groupByShape(leads, peaks)) {
    const medians = leads.map((lead) =>
      medianBeat(
        lead,
        members.map(({ at }) => at),
      ),
    );
    const bounds = qrsBounds(medians);
    const onset = Math.round(median(bounds.map((lead) => lead.onset)));
    const offset = Math.round(median(bounds.map((lead) => lead.offset)));
    const interval = median(members.map(({ beat }) => peaks[beat + 1] - peaks[beat] || WAVE_RATE));
    const end = tEnd(medians, onset, offset, interval);
    for (const { beat, at } of members) {
      const place = (mark: number | null): number | null => {
        const position = mark === null ? -1 : Math.round(((at + mark - CENTRE) * samplingRate) / WAVE_RATE);
        return position >= 0 && position < signal.leads[0].samples.length ? position : null;
      };
      Object.assign(beats[beat], { qrsOnset: place(onset), qrsOffset: place(offset), tEnd: place(end) });
    }
  }
  return beats;
}
