import type { Random } from "../../numeric/random.js";
import type { SimulationSettings } from "./settings.js";

const KNOTS_A_SECOND = 8;

/**
 * Atrial fibrillation as V1 sees it, in mV by seconds: a sine whose phase and amplitude pass through random knots.
 * Phase has no memory between knots in a disorganised rhythm, but its mean rate is always `fWaveFrequency`.
 */
export function fWaves(settings: SimulationSettings, random: Random): (time: number) => number {
  const { seconds, fWaveAmplitude, fWaveFrequency, organisation } = settings;
  const disorder = 1 - organisation;
  const knots = Math.ceil(seconds * KNOTS_A_SECOND) + 2;
  const shifts = new Float32Array(knots);
  for (let k = 1; k < knots; k++) shifts[k] = 0.9 * shifts[k - 1] + random.normal(0, 1.2 * disorder);
  const gains = Float32Array.from(shifts, () => 1 + 0.9 * disorder * (2 * random.uniform() - 1));
  return (time) => {
    const k = Math.floor(time * KNOTS_A_SECOND);
    const share = time * KNOTS_A_SECOND - k;
    const shift = shifts[k] + share * (shifts[k + 1] - shifts[k]);
    const gain = gains[k] + share * (gains[k + 1] - gains[k]);
    return 0.5 * fWaveAmplitude * gain * Math.sin(2 * Math.PI * fWaveFrequency * time + shift);
  };
}
