import { Random } from "../../compute/numeric/random.js";

const PATIENTS = 240;
const BEATS = { baseline: 600, repeat: 300 };
const DAYS_OF_FOLLOW_UP = 365;

export interface SimulatedStudy {
  patients: Record<string, string | number>[];
  recordings: { patient: string; label: string; intervals: number[] }[];
}

/** A made-up trial. Relapse is planted to be likelier with an irregular rhythm, with age, and in persistent AF. */
export function simulateAblationStudy(): SimulatedStudy {
  const random = new Random(2012);
  const study: SimulatedStudy = { patients: [], recordings: [] };
  for (let number = 1; number <= PATIENTS; number++) {
    const id = `SIM${String(number).padStart(3, "0")}`;
    const irregularity = random.uniform();
    study.patients.push({ id, ...simulatePatient(random, irregularity) });
    const meanInterval = random.normal(760, 90);
    for (const [label, beats] of Object.entries(BEATS)) {
      const intervals = simulateIntervals(random, beats, meanInterval + random.normal(0, 20), irregularity);
      study.recordings.push({ patient: id, label, intervals });
    }
  }
  return study;
}

function simulatePatient(random: Random, irregularity: number): Record<string, string | number> {
  const age = Math.round(random.normal(62, 9));
  const persistent = random.chance(0.4);
  const arm = random.pick(["cryo", "radiofrequency"]);
  const atrium = random.normal(persistent ? 45 : 40, 5);
  const logHazard = 2 * (irregularity - 0.5) + 0.03 * (age - 62) + (persistent ? 0.6 : 0);
  const relapse = random.exponential(Math.exp(logHazard) / 700);
  const death = random.exponential(Math.exp(0.08 * (age - 62)) / 6000);
  const end = Math.min(random.exponential(1 / 2500), DAYS_OF_FOLLOW_UP);
  const relapsed = relapse <= Math.min(death, end);
  const quality = random.normal(58, 12);
  return {
    centre: random.pick(["A", "B", "C"]),
    arm,
    age,
    sex: random.chance(0.35) ? "female" : "male",
    af_type: persistent ? "persistent" : "paroxysmal",
    hypertension: Number(random.chance(0.5)),
    bmi: random.chance(0.04) ? "NA" : random.normal(28, 4).toFixed(1),
    la_diameter: atrium.toFixed(1),
    la_diameter_mri: (atrium + random.normal(1.5, 2)).toFixed(1),
    symptoms_before: Number(random.chance(0.85)),
    symptoms_after: Number(random.chance(relapsed ? 0.7 : 0.15)),
    quality_before: Math.round(quality),
    quality_after: Math.round(quality + random.normal(relapsed ? 3 : 14, 8)),
    relapse_days: Math.ceil(Math.min(relapse, death, end)),
    relapse_event: Number(relapsed),
    death_event: Number(!relapsed && death <= end),
  };
}

/** A log-normal autoregression: the less an interval remembers the last, the higher the entropy. */
function simulateIntervals(random: Random, beats: number, mean: number, irregularity: number): number[] {
  const memory = Math.sqrt(1 - (0.25 + 0.75 * irregularity) ** 2);
  const spread = 0.12 + 0.08 * random.uniform();
  let deviation = random.normal();
  return Array.from({ length: beats }, () => {
    deviation = memory * deviation + Math.sqrt(1 - memory ** 2) * random.normal();
    return Math.round(mean * Math.exp(spread * deviation));
  });
}
