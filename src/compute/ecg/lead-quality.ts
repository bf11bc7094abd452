import type { Lead } from "./signal.js";

const WINDOW_SECONDS = 2.5;
const FLAT_MILLIVOLTS = 0.02;

/** Why a lead cannot be measured, as a whole sentence, or undefined if it can. */
export function leadFault(lead: Lead, samplingRate: number): string | undefined {
  for (const source of lead.derivedFrom ?? []) {
    const fault = leadFault(source, samplingRate);
    if (fault) return `${fault} Lead ${lead.name} is derived from it.`;
  }
  const valid = lead.samples.filter((value) => !Number.isNaN(value));
  if (valid.length <= lead.samples.length / 2) return `Lead ${lead.name} has mostly invalid samples.`;
  const size = Math.round(WINDOW_SECONDS * samplingRate);
  const count = Math.max(1, Math.floor(valid.length / size));
  let flat = 0;
  for (let k = 0; k < count; k++) {
    const window = valid.slice(k * size, (k + 1) * size).sort();
    if (window[window.length - 1] - window[0] < FLAT_MILLIVOLTS) flat++;
  }
  return flat > count / 2 ? `Lead ${lead.name} is flat.` : undefined;
}
