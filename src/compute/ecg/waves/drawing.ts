import { leadNames } from "./amplitude-table.js";
import { leadWaves } from "./lead-waves.js";
import type { MeasuredBeat } from "./measured-beat.js";
import { median } from "./median.js";
import { CENTRE } from "./median-beat.js";
import { WAVE_RATE } from "./time-base.js";

/** The type `MedianBeat` of the schema. */
export interface BeatDrawing {
  samplingRate: number;
  /** Counted from 1. */
  beats: number[];
  qrsOnset?: number;
  qrsOffset?: number;
  tEnd?: number | null;
  leads: LeadDrawing[];
  missingBecause?: string;
}

interface LeadDrawing {
  name: string;
  samples: number[];
  waves: { wave: string; position: number; amplitude: number }[];
  missingBecause?: string;
}

/** The measured beat in every lead, up to where the next beat usually starts. */
export function drawBeat(beat: MeasuredBeat, upperEdge: number): BeatDrawing {
  const { members, marks } = beat;
  const end = Math.max(marks.offset, CENTRE + Math.round(median(members.map(({ room }) => room))));
  const leads = leadNames(beat).map((name): LeadDrawing => {
    const lead = leadWaves(beat, name, upperEdge);
    if ("missingBecause" in lead) return { name, samples: [], waves: [], ...lead };
    const waves = Object.entries(lead.peaks).flatMap(([wave, position]) =>
      position === undefined ? [] : [{ wave, position, amplitude: lead.amplitudeAt(position) }],
    );
    return { name, samples: Array.from(lead.levels.subarray(0, end + 1)), waves };
  });
  const beats = members.map((member) => member.beat + 1);
  return { samplingRate: WAVE_RATE, beats, qrsOnset: marks.onset, qrsOffset: marks.offset, tEnd: marks.tEnd, leads };
}
