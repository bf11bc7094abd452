import { type Measured, measured, missing } from "../../measured.js";
import { findLead, LIMB_LEADS } from "../leads.js";
import { NO_T_END } from "./durations.js";
import { leadWaves, magnitude } from "./lead-waves.js";
import type { MeasuredBeat, Missing } from "./measured-beat.js";
import type { Wave } from "./peaks.js";

/** Magnitudes in mV by the lead's name in lower case. The T waves are left out where the beat has no T end. */
export type AmplitudeTable = Map<string, Partial<Record<Wave, number>> | Missing>;

/** The recorded leads, and the standard ones that follow from them. */
export function leadNames({ survey: { signal } }: MeasuredBeat): string[] {
  const derived = LIMB_LEADS.filter((name) => findLead(signal, name)?.derivedFrom);
  return [...signal.leads.map(({ name }) => name), ...derived];
}

export function amplitudeTable(beat: MeasuredBeat, upperEdge: number): AmplitudeTable {
  const waves: Wave[] = beat.marks.tEnd === null ? ["Q", "R", "S"] : ["Q", "R", "S", "Tpos", "Tneg"];
  const table: AmplitudeTable = new Map();
  for (const name of [...leadNames(beat), "II"]) {
    if (table.has(keyOf(name))) continue;
    const lead = leadWaves(beat, name, upperEdge);
    if ("missingBecause" in lead) table.set(keyOf(name), lead);
    else table.set(keyOf(name), Object.fromEntries(waves.map((wave) => [wave, magnitude(lead, wave)])));
  }
  return table;
}

/** The largest of these waves in these leads. It is missing if any is, since that one might be the largest. */
export function largestAmplitude(table: AmplitudeTable | Missing, waves: Wave[], leads: string[]): Measured {
  if ("missingBecause" in table) return missing(table.missingBecause);
  const magnitudes = [];
  for (const name of leads) {
    const lead = table.get(keyOf(name)) ?? { missingBecause: `The recording has no lead ${name}.` };
    if ("missingBecause" in lead) return missing(lead.missingBecause);
    magnitudes.push(...waves.map((wave) => lead[wave] ?? Number.NaN));
  }
  return magnitudes.some(Number.isNaN) ? missing(NO_T_END) : measured(Math.max(...magnitudes));
}

function keyOf(name: string): string {
  return name.trim().toLowerCase();
}
