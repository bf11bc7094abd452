/** Waves are measured at one rate, whatever the recording's, so that a width in ms means the same everywhere. */
export const WAVE_RATE = 500;

export function toSamples(milliseconds: number): number {
  return Math.round((milliseconds * WAVE_RATE) / 1000);
}

export function toMilliseconds(samples: number): number {
  return (samples * 1000) / WAVE_RATE;
}
