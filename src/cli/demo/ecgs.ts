import { simulateEcg } from "../../compute/ecg/simulate/simulate-ecg.js";
import { Random } from "../../compute/numeric/random.js";

const PATIENTS = 12;
export const SAMPLING_RATE = 250;
const MM_PER_MV = 10;

export interface SimulatedEcgs {
  patients: Record<string, string | number>[];
  /** Each is CSV, in µV. */
  files: { name: string; content: string }[];
}

/** Made-up patients with ten seconds of 12-lead ECG, and a reader's R in aVL and S in V3, in mm of paper. */
export function simulateEcgStudy(): SimulatedEcgs {
  const random = new Random(2017);
  const study: SimulatedEcgs = { patients: [], files: [] };
  for (let number = 1; number <= PATIENTS; number++) {
    const id = `ECG${String(number).padStart(2, "0")}`;
    const rhythm = number % 3 === 0 ? "SINUS" : "AF";
    const { signal, truth } = simulateEcg({
      seed: number,
      samplingRate: SAMPLING_RATE,
      rhythm,
      heartRate: 60 + 15 * random.uniform(),
      qrsDuration: 80 + 40 * random.uniform(),
      voltageScale: 1 + 1.8 * random.uniform(),
      fWaveAmplitude: 0.06 + 0.2 * random.uniform(),
      organisation: random.uniform(),
      noise: 0.01,
      wander: 0.1,
    });
    const onPaper = (mV = 0): number => Math.round(2 * Math.abs(random.normal(MM_PER_MV * mV, 0.7))) / 2;
    const [r_avl, s_v3] = [truth.amplitudes.get("aVL")?.r, truth.amplitudes.get("V3")?.s].map(onPaper);
    study.patients.push({ id, sex: number % 2 === 0 ? "male" : "female", rhythm, r_avl, s_v3 });
    const { leads } = signal;
    const rows = Array.from(leads[0].samples, (_, i) => leads.map(({ samples }) => Math.round(1000 * samples[i])));
    study.files.push({ name: `${id}.csv`, content: [leads.map(({ name }) => name), ...rows].join("\n") });
  }
  return study;
}
