import type { LeadWaves } from "./settings.js";

/** In ms before the QRS onset. */
export const P_ONSET = 160;
const P_DURATION = 100;

export interface Durations {
  qrsDuration: number;
  qtInterval: number;
}

/** Magnitudes in mV. A QS complex counts as S; in an rSR′ complex, R is the taller peak and S the trough between. */
export interface TrueAmplitudes {
  q: number;
  r: number;
  s: number;
  tPositive: number;
  tNegative: number;
}

/** mV as a function of ms since the QRS onset. */
export type Waveform = (time: number) => number;

export function waveform(waves: LeadWaves, { qrsDuration, qtInterval }: Durations): Waveform {
  const { p = 0, q = 0, r = 0, s = 0, rPrime = 0, t = 0 } = waves;
  const qrs = throughTurningPoints([0, ...[-q, r, -s, rPrime].filter((level) => level !== 0), 0]);
  const tDuration = 0.7 * (qtInterval - qrsDuration);
  return (time) =>
    p * hump((time + P_ONSET) / P_DURATION) +
    qrs(time / qrsDuration) +
    // The power makes the T wave fall faster than it rises.
    t * hump(Math.max(0, 1 + (time - qtInterval) / tDuration) ** 1.4);
}

export function amplitudesOf(wave: Waveform, { qrsDuration, qtInterval }: Durations): TrueAmplitudes {
  const found = { q: 0, r: 0, s: 0, tPositive: 0, tNegative: 0 };
  for (let time = 0; time < qtInterval; time += 0.1) {
    const level = wave(time);
    const below = time >= qrsDuration ? "tNegative" : found.r > 0 ? "s" : "q";
    const name = level < 0 ? below : time >= qrsDuration ? "tPositive" : "r";
    found[name] = Math.max(found[name], Math.abs(level));
  }
  return found.r > 0 ? found : { ...found, q: 0, s: found.q };
}

function hump(share: number): number {
  return share > 0 && share < 1 ? Math.sin(Math.PI * share) ** 2 : 0;
}

/** Half cosines from level to level over the span 0 to 1. A taller stroke takes longer. */
function throughTurningPoints(levels: number[]): Waveform {
  const strokes = levels.slice(1).map((level, k) => Math.abs(level - levels[k]) ** 0.3);
  const total = strokes.reduce((sum, stroke) => sum + stroke, 0);
  return (share) => {
    let rest = share * total;
    for (let k = 0; k < strokes.length && rest >= 0; rest -= strokes[k++]) {
      if (rest >= strokes[k]) continue;
      return levels[k] + (levels[k + 1] - levels[k]) * Math.sin((Math.PI * rest) / (2 * strokes[k])) ** 2;
    }
    return 0;
  };
}
