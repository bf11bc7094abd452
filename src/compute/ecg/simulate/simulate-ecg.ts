import { Random } from "../../numeric/random.js";
import { DERIVED_LEADS } from "../leads.js";
import type { Beat, EcgSignal } from "../signal.js";
import { background } from "./background.js";
import { amplitudesOf, type TrueAmplitudes, waveform } from "./beat-shape.js";
import { beatTemplate } from "./beat-template.js";
import { beatTimes, ECTOPIC_WIDENING } from "./beat-times.js";
import {
  DEFAULT_SETTINGS,
  ECTOPIC_WAVES,
  INDEPENDENT_LEADS,
  NORMAL_WAVES,
  type SimulationSettings,
} from "./settings.js";

export interface TrueBeat extends Beat {
  qrsOnset: number;
  qrsOffset: number;
  tEnd: number;
  ectopic: boolean;
}

export interface EcgTruth {
  beats: TrueBeat[];
  /** Of the normal beats, by the lead's name. */
  amplitudes: Map<string, TrueAmplitudes>;
  /** As given, with the defaults filled in. */
  settings: SimulationSettings;
}

export interface EcgSimulation {
  truth: EcgTruth;
  /** Samples a lead. */
  length: number;
  /** The samples from `from` up to `to`, or to the record's end. Pieces join exactly, however they are cut. */
  read(from: number, to: number): EcgSignal;
}

/** A simulated 12-lead ECG, and what a perfect reader would find in it. */
export function simulateEcg(settings: Partial<SimulationSettings> = {}): { signal: EcgSignal; truth: EcgTruth } {
  const { truth, length, read } = ecgSimulation(settings);
  return { signal: read(0, length), truth };
}

/** The same record, to be read piece by piece where it is too long to hold. */
export function ecgSimulation(given: Partial<SimulationSettings> = {}): EcgSimulation {
  const settings = { ...DEFAULT_SETTINGS, ...given };
  const { seed, seconds, samplingRate, qrsDuration, qtInterval, rhythm, voltageScale } = settings;
  const waveforms = INDEPENDENT_LEADS.map((name) => {
    const waves = settings.waves[name] ?? NORMAL_WAVES[name];
    const wave = waveform(rhythm === "AF" ? { ...waves, p: 0 } : waves, settings);
    return (time: number): number => voltageScale * wave(time);
  });
  const wide = { qrsDuration: qrsDuration + ECTOPIC_WIDENING, qtInterval: qtInterval + ECTOPIC_WIDENING };
  const ectopicWaveforms = INDEPENDENT_LEADS.map((name) => waveform(ECTOPIC_WAVES[name], wide));
  const normalBeat = beatTemplate(waveforms, settings, samplingRate, settings.paced);
  const ectopicBeat = beatTemplate(ectopicWaveforms, wide, samplingRate, false);

  const beats = beatTimes(settings, new Random(seed)).map(({ onset, ectopic }) => {
    const { r, qrsOffset, tEnd } = ectopic ? ectopicBeat : normalBeat;
    const qrsOnset = Math.round(onset * samplingRate);
    return { r: qrsOnset + r, qrsOnset, qrsOffset: qrsOnset + qrsOffset, tEnd: qrsOnset + tEnd, ectopic };
  });
  const amplitudes = new Map<string, TrueAmplitudes>(
    twelveLeads(waveforms, (a, b) => (time) => a * waveforms[0](time) + b * waveforms[1](time)).map(([name, wave]) => [
      name,
      amplitudesOf(wave, settings),
    ]),
  );
  const length = Math.round(seconds * samplingRate);
  const readBackground = background(settings, new Random(~seed));

  function read(from: number, upTo: number): EcgSignal {
    const to = Math.min(upTo, length);
    const leads = readBackground(from, to);
    for (const { qrsOnset, tEnd, ectopic } of beats) {
      const start = qrsOnset + normalBeat.start;
      if (start >= to) break;
      if (tEnd < from) continue;
      const end = Math.min(to, tEnd + 1);
      (ectopic ? ectopicBeat : normalBeat).leads.forEach((shape, k) => {
        for (let i = Math.max(from, start); i < end; i++) leads[k][i - from] += shape[i - start];
      });
    }
    const named = twelveLeads(leads, (a, b) => weightedSum(a, leads[0], b, leads[1]));
    return { samplingRate, leads: named.map(([name, samples]) => ({ name, samples })) };
  }
  return { truth: { beats, amplitudes, settings }, length, read };
}

function twelveLeads<T>(independent: T[], derive: (ofFirst: number, ofSecond: number) => T): [string, T][] {
  const named = INDEPENDENT_LEADS.map((name, k): [string, T] => [name, independent[k]]);
  named.splice(2, 0, ...DERIVED_LEADS.map(([name, a, b]): [string, T] => [name, derive(a, b)]));
  return named;
}

function weightedSum(a: number, first: Float64Array, b: number, second: Float64Array): Float64Array {
  const sum = new Float64Array(first.length);
  for (let i = 0; i < sum.length; i++) sum[i] = a * first[i] + b * second[i];
  return sum;
}
