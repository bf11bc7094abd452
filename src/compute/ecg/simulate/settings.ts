export const INDEPENDENT_LEADS = ["I", "II", "V1", "V2", "V3", "V4", "V5", "V6"] as const;
export type IndependentLead = (typeof INDEPENDENT_LEADS)[number];

/** One lead's waves in mV. `s` alone gives a QS complex, and `rPrime` an rSR′. Only `t` and `p` have a sign. */
export interface LeadWaves {
  p?: number;
  q?: number;
  r?: number;
  s?: number;
  rPrime?: number;
  t?: number;
}

export interface SimulationSettings {
  seed: number;
  seconds: number;
  samplingRate: number;
  rhythm: "SINUS" | "AF";
  /** Beats a minute. The mean interval is kept at least 150 ms longer than the QT interval. */
  heartRate: number;
  /** In ms, as is `qtInterval`. Neither changes with the rate. */
  qrsDuration: number;
  qtInterval: number;
  /** Replaces all of a lead's waves. The other four limb leads follow from I and II. */
  waves: Partial<Record<IndependentLead, LeadWaves>>;
  /** Multiplies every wave of `waves` and of the default leads. */
  voltageScale: number;
  /** In AF: the mean peak-to-trough mV in V1. */
  fWaveAmplitude: number;
  fWaveFrequency: number;
  /** From 0, where frequency and amplitude vary from cycle to cycle, to 1, a pure sine. */
  organisation: number;
  /** The standard deviation of white noise, in mV. */
  noise: number;
  /** The greatest baseline wander, in mV. */
  wander: number;
  /** The amplitude of mains interference, in mV. */
  mains: number;
  mainsFrequency: number;
  /** The chance that a normal beat is followed by a wide, premature ventricular one. */
  ectopicShare: number;
  /** Puts a pacing spike at the onset of each normal beat's QRS complex. */
  paced: boolean;
}

export const DEFAULT_SETTINGS: SimulationSettings = {
  seed: 1,
  seconds: 10,
  samplingRate: 500,
  rhythm: "SINUS",
  heartRate: 70,
  qrsDuration: 90,
  qtInterval: 380,
  waves: {},
  voltageScale: 1,
  fWaveAmplitude: 0.12,
  fWaveFrequency: 6,
  organisation: 0.6,
  noise: 0,
  wander: 0,
  mains: 0,
  mainsFrequency: 50,
  ectopicShare: 0,
  paced: false,
};

export const NORMAL_WAVES: Record<IndependentLead, LeadWaves> = {
  I: { p: 0.08, q: 0.06, r: 0.8, s: 0.12, t: 0.22 },
  II: { p: 0.13, q: 0.08, r: 1.1, s: 0.2, t: 0.3 },
  V1: { p: 0.05, r: 0.2, s: 0.9, t: -0.08 },
  V2: { p: 0.06, r: 0.5, s: 1.3, t: 0.5 },
  V3: { p: 0.06, r: 0.8, s: 0.9, t: 0.5 },
  V4: { p: 0.06, q: 0.05, r: 1.4, s: 0.5, t: 0.42 },
  V5: { p: 0.06, q: 0.08, r: 1.4, s: 0.25, t: 0.35 },
  V6: { p: 0.06, q: 0.08, r: 1.1, s: 0.1, t: 0.25 },
};

export const ECTOPIC_WAVES: Record<IndependentLead, LeadWaves> = {
  I: { r: 0.2, s: 0.9, t: 0.3 },
  II: { s: 1.5, t: 0.5 },
  V1: { r: 1.6, t: -0.5 },
  V2: { r: 1.8, t: -0.6 },
  V3: { r: 1.3, s: 0.3, t: -0.4 },
  V4: { r: 0.5, s: 1, t: 0.3 },
  V5: { r: 0.2, s: 1.3, t: 0.4 },
  V6: { s: 1.2, t: 0.4 },
};
