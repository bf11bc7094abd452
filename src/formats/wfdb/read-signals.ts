import { dirname, join } from "node:path";
import { type ByteSource, bytesOnDisk } from "../byte-source.js";
import { chooseLeads, distinctNames, unitsPerMillivolt } from "../ecg/channels.js";
import { checkEcgShape, type EcgSource, HELD_NOTICE, held, type Scale, type SourceLead } from "../ecg/ecg-source.js";
import { faultyFile, quoted } from "../file-refusal.js";
import { readWfdbHeader, type WfdbHeader, type WfdbSignal } from "./header.js";
import { SAMPLES_PER_GROUP } from "./sample-formats.js";
import { NO_FILE, type OpenFile, readSegments, type Segment } from "./segments.js";
import { SignalFile } from "./signal-file.js";

/** What WFDB takes for an uncalibrated signal. */
const DEFAULT_GAIN = 200;
const SAMPLES_PER_BLOCK = 20_000;

/** A segment's signal for each lead, if it has that lead, and the files that hold them. */
interface OpenSegment {
  frameCount: number;
  signals: (WfdbSignal | undefined)[];
  files: SignalFile[];
}

/** The ECG leads of a WFDB record. `open` gives a file that lies beside the header. */
export function readWfdbSignals(headerFile: ByteSource, open: OpenFile): EcgSource {
  const header = readWfdbHeader(headerFile);
  const { signals, segments } = readSegments(header, open);
  if (signals.length === 0) {
    throw faultyFile("The record has no signals. To read its beats, name their file's extension with --annotator.");
  }
  const { leads, notices } = chooseLeads(namedSignals(signals));
  const opened = segments.map((segment) => openSegment(segment, leads, open));
  const used = opened.flatMap((segment) => segment.signals).filter((signal) => signal !== undefined);
  const perFrame = used.reduce((most, signal) => Math.max(most, signal.samplesPerFrame), 1);
  const samplingRate = header.frequency * perFrame;
  checkEcgShape(samplingRate, leads.length, perFrame * opened.reduce((total, one) => total + one.frameCount, 0));

  notices.push(...headerNotices(header, used, perFrame));
  return {
    samplingRate,
    leads: leads.map(({ name }, lead) =>
      sourceLead(
        name,
        opened.flatMap((segment) => segment.signals[lead] ?? []),
      ),
    ),
    blocks: readBlocks(opened, perFrame, notices),
    sex: header.sex,
    notices,
  };
}

/** The record whose header is at this path. */
export function readWfdbFromDisk(headerPath: string): EcgSource {
  return readWfdbSignals(bytesOnDisk(headerPath), (name) => bytesOnDisk(join(dirname(headerPath), name)));
}

function namedSignals(signals: WfdbSignal[]): (WfdbSignal & { name: string })[] {
  const names = distinctNames(signals.map(({ description }) => description));
  return signals.map((signal, i) => ({ ...signal, name: names[i] }));
}

function openSegment({ frameCount, signals }: Segment, leads: { name: string }[], open: OpenFile): OpenSegment {
  const named = namedSignals(signals).filter(({ file, format }) => file !== NO_FILE && format !== 0);
  const chosen = leads.map((lead) => named.find(({ name }) => name.toLowerCase() === lead.name.toLowerCase()));
  const files = Array.from(
    new Set(chosen.flatMap((signal) => signal?.file ?? [])),
    (file) =>
      new SignalFile(
        named.filter((signal) => signal.file === file),
        open(file),
      ),
  );
  const length = frameCount ?? Math.max(0, ...files.map((file) => file.frameCount));
  for (const file of files) file.requireFrames(length);
  return { frameCount: length, signals: chosen, files };
}

function* readBlocks(segments: OpenSegment[], perFrame: number, notices: string[]): Generator<Float64Array[]> {
  const framesPerBlock = SAMPLES_PER_GROUP * Math.ceil(SAMPLES_PER_BLOCK / perFrame / SAMPLES_PER_GROUP);
  for (const { frameCount, signals, files } of segments) {
    for (let first = 0; first < frameCount; first += framesPerBlock) {
      const count = Math.min(framesPerBlock, frameCount - first);
      const stepsOf = new Map(files.flatMap((file) => file.read(first, count).map((one, i) => [file.signals[i], one])));
      yield signals.map((signal) => {
        const samples = signal && stepsOf.get(signal);
        if (!samples) return new Float64Array(count * perFrame).fill(Number.NaN);
        const { gain, baseline } = scaleOf(signal);
        for (let i = 0; i < samples.length; i++) samples[i] = (samples[i] - baseline) / gain;
        return held(samples, count * perFrame);
      });
    }
    const failed = files.flatMap((file) => file.failedChecksums()).map(({ description }) => quoted(description));
    const doubt = "The file may be damaged, or may not be this header's.";
    if (failed.length > 0) notices.push(`The header's checksum is not that of ${failed.join(", ")}. ${doubt}`);
  }
}

function scaleOf({ gain = DEFAULT_GAIN, baseline, unit, description }: WfdbSignal): Scale {
  const units = unitsPerMillivolt(unit);
  if (units === undefined) throw faultyFile(`A segment has ${quoted(description)} in ${quoted(unit)}, not in mV.`);
  return { gain: gain * units, baseline };
}

/** From the lead's signal in each segment. */
function sourceLead(name: string, signals: WfdbSignal[]): SourceLead {
  const scales = [...new Map(signals.map(scaleOf).map((scale) => [JSON.stringify(scale), scale])).values()];
  const resolution = signals.at(0)?.resolution;
  if (scales.length !== 1 || resolution === undefined) return { name, scales };
  const [{ gain, baseline }] = scales;
  const half = 2 ** (resolution - 1);
  const ends = [-half, half - 1].map((steps) => (signals[0].adcZero + steps - baseline) / gain);
  return { name, scales, range: { lowest: Math.min(...ends), highest: Math.max(...ends) } };
}

function headerNotices(header: WfdbHeader, signals: WfdbSignal[], perFrame: number): string[] {
  return [
    !header.statesFrequency && `The header gives no sampling frequency, which in WFDB means ${header.frequency} Hz.`,
    signals.some(({ gain }) => gain === undefined) &&
      `The header gives no gain, which in WFDB means ${DEFAULT_GAIN} steps a mV. Do not rely on the voltages.`,
    signals.some(({ samplesPerFrame }) => samplesPerFrame < perFrame) && HELD_NOTICE,
  ].filter((notice) => notice !== false);
}
