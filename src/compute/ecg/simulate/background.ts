import { Random } from "../../numeric/random.js";
import { fWaves } from "./f-waves.js";
import type { SimulationSettings } from "./settings.js";

// How much of each source each independent lead sees.
const F_WAVE_GAINS = [0.15, 0.5, 1, 0.6, 0.35, 0.2, 0.15, 0.1];
const WANDER_GAINS = [0.6, 1, -0.8, 0.5, 0.9, -0.6, 0.7, 1];
const MAINS_GAINS = [1, 0.7, 1, 0.8, 0.6, 0.9, 0.7, 0.8];

/** Noise is cut from one table in runs, since a day's record has too many samples to draw each. */
const NOISE_TABLE = 2 ** 15;
const NOISE_RUN = 64;

/** All but the beats, in each independent lead. A sample is the same whichever stretch it is read in. */
export function background(settings: SimulationSettings, random: Random): (from: number, to: number) => Float64Array[] {
  const { samplingRate, rhythm, noise, wander, mains, mainsFrequency } = settings;
  const phase = 2 * Math.PI * random.uniform();
  const noiseSeed = Math.floor(random.uniform() * 2 ** 31);
  const table = Float64Array.from({ length: NOISE_TABLE + NOISE_RUN }, () => random.normal(0, noise));
  const sine = (hertz: number, time: number): number => Math.sin(2 * Math.PI * hertz * time + phase);
  const sources: [number[], (time: number) => number][] = [];
  if (rhythm === "AF") sources.push([F_WAVE_GAINS, fWaves(settings, random)]);
  if (wander > 0) sources.push([WANDER_GAINS, (time) => wander * (0.6 * sine(0.23, time) + 0.4 * sine(0.07, time))]);
  if (mains > 0) sources.push([MAINS_GAINS, (time) => mains * sine(mainsFrequency, time)]);

  return (from, to) => {
    const leads = F_WAVE_GAINS.map(() => new Float64Array(to - from));
    const levels = new Float64Array(to - from);
    for (const [gains, source] of sources) {
      for (let i = from; i < to; i++) levels[i - from] = source(i / samplingRate);
      leads.forEach((lead, k) => {
        for (let i = 0; i < lead.length; i++) lead[i] += gains[k] * levels[i];
      });
    }
    for (let start = from - (from % NOISE_RUN); noise > 0 && start < to; start += NOISE_RUN) {
      const cuts = new Random(noiseSeed + start);
      for (const lead of leads) {
        const offset = Math.floor(cuts.uniform() * NOISE_TABLE) - start;
        const end = Math.min(to, start + NOISE_RUN);
        for (let i = Math.max(from, start); i < end; i++) lead[i - from] += table[offset + i];
      }
    }
    return leads;
  };
}
