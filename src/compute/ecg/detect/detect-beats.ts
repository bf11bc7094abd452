import { bridgeInvalid } from "../filters/bridge-invalid.js";
import { bandPass, lowPass } from "../filters/zero-phase.js";
import type { EcgSignal } from "../signal.js";

/** The sample of each beat's R peak, in ascending order. */
export function detectBeats({ leads, samplingRate }: EcgSignal): Int32Array {
  const energy = new Float64Array(leads[0]?.samples.length ?? 0);
  for (const lead of leads) {
    const band = bandPass(bridgeInvalid(lead.samples), samplingRate, 8, 25, 2);
    for (let i = 0; i < energy.length; i++) energy[i] += band[i] ** 2;
  }
  const envelope = lowPass(energy, samplingRate, 6, 2);
  const reach = Math.round(0.22 * samplingRate);
  const peaks: number[] = [];
  for (let i = 1; i < envelope.length - 1; i++) {
    if (envelope[i] < 1e-10 || envelope[i] <= envelope[i - 1] || envelope[i] < envelope[i + 1]) continue;
    if (envelope.subarray(Math.max(0, i - reach), i + reach).every((value) => value <= envelope[i])) peaks.push(i);
  }
  return Int32Array.from(
    peaks.filter((peak, k) => {
      const near = Float64Array.from(peaks.slice(Math.max(0, k - 10), k + 11), (other) => envelope[other]).sort();
      return envelope[peak] > 0.1 * near[Math.floor(0.7 * near.length)];
    }),
  );
}
