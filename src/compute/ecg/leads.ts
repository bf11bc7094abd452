import type { EcgSignal, Lead } from "./signal.js";

export const LIMB_LEADS = ["I", "II", "III", "aVR", "aVL", "aVF"];
export const CHEST_LEADS = ["V1", "V2", "V3", "V4", "V5", "V6"];

/** Each lead as multiples of I and II, by Einthoven's and Goldberger's equations. */
const DERIVED = new Map([
  ["iii", [-1, 1]],
  ["avr", [-0.5, -0.5]],
  ["avl", [1, -0.5]],
  ["avf", [-0.5, 1]],
]);

/** The lead of that name in any case. MLII stands in for II, and an absent limb lead is derived from I and II. */
export function findLead(signal: EcgSignal, name: string): Lead | undefined {
  const key = name.trim().toLowerCase();
  const recorded = signal.leads.find((lead) => lead.name.trim().toLowerCase() === key);
  if (recorded) return recorded;
  if (key === "ii") return findLead(signal, "MLII");
  const multiples = DERIVED.get(key);
  const first = multiples && findLead(signal, "I");
  const second = multiples && findLead(signal, "II");
  if (!multiples || !first || !second) return undefined;
  return {
    name: LIMB_LEADS.find((limb) => limb.toLowerCase() === key) ?? name,
    samples: first.samples.map((value, i) => multiples[0] * value + multiples[1] * second.samples[i]),
    derivedFrom: [first, second],
  };
}
