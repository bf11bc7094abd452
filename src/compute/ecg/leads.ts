import type { EcgSignal, Lead } from "./signal.js";

export const LIMB_LEADS = ["I", "II", "III", "aVR", "aVL", "aVF"];
export const CHEST_LEADS = ["V1", "V2", "V3", "V4", "V5", "V6"];

/** Each lead as multiples of I and II, by Einthoven's and Goldberger's equations. */
export const DERIVED_LEADS = [
  ["III", -1, 1],
  ["aVR", -0.5, -0.5],
  ["aVL", 1, -0.5],
  ["aVF", -0.5, 1],
] as const;

/** The lead of that name in any case. MLII stands in for II, and an absent limb lead is derived from I and II. */
export function findLead(signal: EcgSignal, name: string): Lead | undefined {
  const key = name.trim().toLowerCase();
  const recorded = signal.leads.find((lead) => lead.name.trim().toLowerCase() === key);
  if (recorded) return recorded;
  if (key === "ii") return findLead(signal, "MLII");
  const derived = DERIVED_LEADS.find(([limb]) => limb.toLowerCase() === key);
  const first = derived && findLead(signal, "I");
  const second = derived && findLead(signal, "II");
  if (!derived || !first || !second) return undefined;
  const [limb, ofFirst, ofSecond] = derived;
  return {
    name: limb,
    samples: first.samples.map((value, i) => ofFirst * value + ofSecond * second.samples[i]),
    derivedFrom: [first, second],
  };
}
