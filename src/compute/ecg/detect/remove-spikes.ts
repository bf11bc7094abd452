const HALF_WIDTH_SECONDS = 0.008;
const FLANK_SECONDS = 0.04;
/** The narrowest R wave still has a third of its height on its flanks. */
const SPIKE_OVER_FLANK = 4;

/** Cuts out pacing spikes: excursions that are over within 16 ms, and dwarf what the lead does to either side. */
export function removeSpikes(samples: Float64Array, samplingRate: number): Float64Array {
  const half = Math.max(1, Math.round(HALF_WIDTH_SECONDS * samplingRate));
  const flank = Math.round(FLANK_SECONDS * samplingRate);
  const isLevel = (i: number, level: number, allowed: number): boolean =>
    i < 0 || i >= samples.length || Math.abs(samples[i] - level) < allowed;
  let cleaned = samples;
  for (let i = 0; i < samples.length; i++) {
    // At an end of the record, one side has to speak for both.
    const before = samples[i >= half ? i - half : i + half];
    const after = samples[i + half < samples.length ? i + half : i - half];
    const allowed = Math.abs(samples[i] - (before + after) / 2) / SPIKE_OVER_FLANK;
    if (!(Math.abs(after - before) < allowed)) continue;
    let k = flank;
    while (k > half && isLevel(i - k, before, allowed) && isLevel(i + k, after, allowed)) k--;
    if (k > half) continue;
    if (cleaned === samples) cleaned = samples.slice();
    for (let j = 1; j < 2 * half; j++) cleaned[i - half + j] = before + ((after - before) * j) / (2 * half);
  }
  return cleaned;
}
