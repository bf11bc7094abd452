import { dot } from "../../numeric/vector.js";
import { detectBeats } from "../detect/detect-beats.js";
import { resample } from "../filters/resample.js";
import { highPass, notch } from "../filters/zero-phase.js";
import { leadFault, recordingFault } from "../lead-quality.js";
import { findLead } from "../leads.js";
import type { Beat, EcgSignal, Lead } from "../signal.js";
import { bridgeSpikes } from "../waves/pacing-spikes.js";
import { type Survey, survey } from "../waves/survey.js";
import { lostSpans } from "./lost-spans.js";
import { lastPrincipalComponent } from "./principal-component.js";
import type { MaskedSignal, Unusable } from "./quantify.js";
import { type Span, spansOf, totalLength } from "./spans.js";
import { tqIntervals } from "./tq-intervals.js";

const ATRIAL_RATE = 100;
const HIGH_PASS_HERTZ = 0.5;
const ORTHOGONAL_LEADS = ["I", "aVF", "V1"];
/** Lost samples are masked, but still enter the quartile of distances. */
const MOST_LOST_SHARE = 0.05;
/** A third component under this root mean square, in mV, is only the rounding of the samples. */
const LEAST_COMPONENT = 0.001;

export interface AtrialSignal extends MaskedSignal {
  samplingRate: number;
}

/** The filtered lead at 100 Hz, with all but its TQ intervals masked. */
export function tqSignal(signal: EcgSignal, name: string, beats: Beat[], mainsHertz: number): AtrialSignal | Unusable {
  const found = survey(
    signal,
    beats.map(({ r }) => r),
  );
  const leads = usableLeads(signal, [name], found);
  if ("missingBecause" in leads) return leads;
  const intervals = tqIntervals(beats, signal.samplingRate, ATRIAL_RATE);
  if (totalLength(intervals) < ATRIAL_RATE)
    return { missingBecause: "The TQ intervals found in this stretch last under 1 s in all." };
  return atAtrialRate(filtered(leads[0], found, mainsHertz), found, leads, intervals);
}

/** The continuous AF waveform at 100 Hz: the third principal component of the filtered leads I, aVF and V1. */
export function cafwSignal(signal: EcgSignal, mainsHertz: number): AtrialSignal | Unusable {
  const found = survey(signal, detectBeats(signal));
  const leads = usableLeads(signal, ORTHOGONAL_LEADS, found);
  if ("missingBecause" in leads) return leads;
  const component = lastPrincipalComponent(leads.map((lead) => filtered(lead, found, mainsHertz)));
  if (dot(component, component) < component.length * LEAST_COMPONENT ** 2) {
    return { missingBecause: "Leads I, aVF and V1 have no third component: one follows from the others." };
  }
  return atAtrialRate(component, found, leads, [{ from: 0, to: Number.POSITIVE_INFINITY }]);
}

/** Such a lead need hold no beats, so it is not judged by them. */
export function recordedSignal(signal: EcgSignal, name: string): AtrialSignal | Unusable {
  const leads = usableLeads(signal, [name]);
  if ("missingBecause" in leads) return leads;
  const [{ samples }] = leads;
  if (samples.includes(Number.NaN)) return { missingBecause: `Lead ${name} has invalid samples in this stretch.` };
  return { samples, samplingRate: signal.samplingRate, unmasked: [{ from: 0, to: samples.length }] };
}

/** Given the beats that were `found`, each lead must also show them. */
function usableLeads(signal: EcgSignal, names: string[], found?: Survey): Lead[] | Unusable {
  const leads: Lead[] = [];
  for (const name of names) {
    const lead = findLead(signal, name);
    if (!lead) {
      const present = signal.leads.map((one) => one.name).join(", ");
      return { missingBecause: `The recording has no lead ${name}. It has ${present}.` };
    }
    const fault = (found ? leadFault : recordingFault)(lead, signal.samplingRate);
    if (fault) return { missingBecause: fault };
    const lost = totalLength(lostSpans(lead, signal.samplingRate, found)) / lead.samples.length;
    if (lost > MOST_LOST_SHARE) {
      return {
        missingBecause: `Lead ${name} is detached, flat or invalid for ${Math.round(100 * lost)}% of this stretch.`,
      };
    }
    leads.push(lead);
  }
  return leads;
}

function filtered({ samples }: Lead, { signal, spikes }: Survey, mainsHertz: number): Float64Array {
  const { samplingRate } = signal;
  return notch(highPass(bridgeSpikes(samples, spikes), samplingRate, HIGH_PASS_HERTZ), samplingRate, mainsHertz);
}

/** `wanted` is at the new rate. Whatever any of the leads has lost is taken out of it. */
function atAtrialRate(atrial: Float64Array, found: Survey, leads: Lead[], wanted: Span[]): AtrialSignal {
  const { samplingRate } = found.signal;
  const samples = resample(atrial, samplingRate, ATRIAL_RATE);
  const unmasked = new Uint8Array(samples.length);
  for (const { from, to } of wanted) unmasked.fill(1, from, to);
  for (const { from, to } of leads.flatMap((lead) => lostSpans(lead, samplingRate, found))) {
    unmasked.fill(0, Math.floor((from * ATRIAL_RATE) / samplingRate), Math.ceil((to * ATRIAL_RATE) / samplingRate));
  }
  return { samples, samplingRate: ATRIAL_RATE, unmasked: spansOf(unmasked) };
}
