import type { RrSeries } from "../../compute/rhythm/rr-series.js";
import { faultyFile } from "../file-refusal.js";
import { isBeat } from "./annotation-codes.js";
import { parseWfdbAnnotations, type WfdbAnnotation } from "./annotations.js";
import { parseWfdbHeader } from "./header.js";

/** Two leads see one beat within this time, and no heart beats twice in it. */
const SAME_BEAT_SECONDS = 0.1;

/** The labelled beats of a WFDB record, which needs no signal file. No notice holds a figure of this one record. */
export function readWfdbAnnotations(files: { header: Uint8Array; annotations: Uint8Array }): {
  series: RrSeries;
  notices: string[];
} {
  const header = parseWfdbHeader(files.header);
  const { annotations, timeResolution } = parseWfdbAnnotations(files.annotations);
  const frequency = timeResolution ?? header.frequency;
  const marked = annotations.filter(({ mnemonic }) => isBeat(mnemonic));
  const beats = distinctBeats(marked, frequency);
  if (beats.length < 2) {
    const found = `${beats.length === 0 ? "no beat" : "one beat"} among ${annotations.length} annotations`;
    throw faultyFile(`The annotation file has ${found}. The beats may be in another file: name it with --annotator.`);
  }

  const notices: string[] = [];
  if (timeResolution === undefined && !header.statesFrequency) {
    notices.push(`The header gives no sampling frequency, which in WFDB means ${frequency} Hz.`);
  }
  if (beats.length < marked.length) notices.push("Where one beat was marked twice, the first mark was kept.");
  if (annotations.some(({ mnemonic }) => mnemonic === "!")) {
    notices.push("Ventricular flutter waves are not beats, so each run of them lies within one long interval.");
  }
  if (beats[beats.length - 1].sample / frequency > (header.frameCount ?? Infinity) / header.frequency + 1) {
    notices.push("Beats go on after the end of the record. Check that the header and the annotations belong together.");
  }
  const intervals = Float64Array.from(
    beats.slice(1),
    ({ sample }, i) => ((sample - beats[i].sample) * 1000) / frequency,
  );
  const labels = beats.map(({ mnemonic }) => mnemonic).join("");
  return { series: { intervals, firstBeatSeconds: beats[0].sample / frequency, labels }, notices };
}

/** Drops a second mark at the same sample, or just after on another channel. */
function distinctBeats(marked: WfdbAnnotation[], frequency: number): WfdbAnnotation[] {
  const beats: WfdbAnnotation[] = [];
  for (const beat of marked) {
    const last = beats.at(-1);
    if (beat.sample < (last?.sample ?? 0)) {
      throw faultyFile(`The annotations go back in time, from sample ${last?.sample ?? 0} to ${beat.sample}.`);
    }
    const reach = beat.channel === last?.channel ? 0 : SAME_BEAT_SECONDS * frequency;
    if (!last || beat.sample - last.sample > reach) beats.push(beat);
  }
  return beats;
}
