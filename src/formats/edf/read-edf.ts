import type { ByteSource } from "../byte-source.js";
import { chooseLeads, distinctNames, unitsPerMillivolt } from "../ecg/channels.js";
import { checkEcgShape, type EcgSource, HELD_NOTICE, held, type SourceLead } from "../ecg/ecg-source.js";
import { faultyFile, quoted } from "../file-refusal.js";
import { type EdfHeader, type EdfSignal, edfNumber, readEdfHeader } from "./header.js";

const BYTES_PER_READ = 2 ** 20;
/** The format advises 61,440, and files of one long record exist. */
const LARGEST_RECORD = 2 ** 26;
const SAMPLES_PER_GAP_BLOCK = 20_000;
const ANNOTATIONS = /^[EB]DF Annotations$/;

/** Recorders have steps of 10 µV or less. Converters that write an arbitrary physical range give more. */
const COARSEST_STEP_MV = 0.025;
const COARSE_NOTICE = `By the header, a step is over ${COARSEST_STEP_MV} mV. Its range may be wrong: check the voltages.`;
const GAP_NOTICE = "The recording was interrupted. The time between its parts is kept, as invalid samples.";

interface EdfLead extends SourceLead {
  signal: EdfSignal;
}

/** The ECG leads of an EDF, EDF+ or BDF file. Time that an EDF+D file skips is invalid samples. */
export function readEdf(file: ByteSource): EcgSource {
  const header = readEdfHeader(file);
  const recorded = header.signals.filter(
    ({ name, samplesPerRecord }) => !ANNOTATIONS.test(name) && samplesPerRecord > 0,
  );
  const { leads: signals, notices } = chooseLeads(recorded);
  const names = distinctNames(signals.map(({ name }) => name));
  const leads = signals.map((signal, i) => edfLead(names[i], signal));
  const perRecord = Math.max(...signals.map(({ samplesPerRecord }) => samplesPerRecord));
  // A duration such as 0.1 is not exact in binary.
  const samplingRate = Number((perRecord / header.recordSeconds).toPrecision(12));
  const recordCount = countRecords(header, file.size, notices);
  checkEcgShape(samplingRate, leads.length, recordCount * perRecord);
  if (signals.some(({ samplesPerRecord }) => samplesPerRecord < perRecord)) notices.push(HELD_NOTICE);

  if (leads.some(({ scales: [{ gain }] }) => Math.abs(1 / gain) > COARSEST_STEP_MV)) notices.push(COARSE_NOTICE);

  function* blocks(): Generator<Float64Array[]> {
    const { headerBytes, recordBytes, discontinuous } = header;
    const perRead = discontinuous ? 1 : Math.ceil(BYTES_PER_READ / recordBytes);
    let given = 0;
    let firstOnset: number | undefined;
    for (let first = 0; first < recordCount; first += perRead) {
      const count = Math.min(perRead, recordCount - first);
      const bytes = file.read(headerBytes + first * recordBytes, count * recordBytes);
      if (discontinuous) {
        firstOnset ??= onsetOf(bytes, header, first);
        const due = Math.round((onsetOf(bytes, header, first) - firstOnset) * samplingRate);
        // An onset is rounded, so one sample either way is no gap.
        if (due < given - 1) throw faultyFile(`Data record ${first + 1} starts before the one before it has ended.`);
        if (due > given + 1) {
          checkEcgShape(samplingRate, leads.length, due + perRecord);
          if (!notices.includes(GAP_NOTICE)) notices.push(GAP_NOTICE);
          yield* invalidBlocks(leads.length, due - given);
          given = due;
        }
      }
      yield leads.map((lead) => held(samplesOf(lead, bytes, header), count * perRecord));
      given += count * perRecord;
    }
  }
  return { samplingRate, leads, blocks: blocks(), sex: header.sex, notices };
}

function edfLead(name: string, signal: EdfSignal): EdfLead {
  const numbers = (texts: string[], kind: string): number[] =>
    texts.map((text) => edfNumber(text, `${kind} limit of ${quoted(signal.name)}`));
  const [[least, greatest], digital] = [numbers(signal.physical, "physical"), numbers(signal.digital, "digital")];
  if (least === greatest || digital[0] >= digital[1]) {
    throw faultyFile(`The EDF header gives ${quoted(signal.name)} an empty range, so its voltages are unknown.`);
  }
  const stepsPerUnit = (digital[1] - digital[0]) / (greatest - least);
  const gain = stepsPerUnit * (unitsPerMillivolt(signal.unit) ?? 1);
  const baseline = digital[0] - least * stepsPerUnit;
  const ends = digital.map((steps) => (steps - baseline) / gain);
  const range = { lowest: Math.min(...ends), highest: Math.max(...ends) };
  return { name, signal, scales: [{ gain, baseline }], range };
}

function countRecords({ headerBytes, recordBytes, recordCount }: EdfHeader, size: number, notices: string[]): number {
  const whole = Math.floor((size - headerBytes) / recordBytes);
  if (recordCount !== undefined && whole < recordCount) {
    const promised = `${recordCount} (${headerBytes + recordCount * recordBytes} bytes)`;
    throw faultyFile(
      `The file is cut short: it holds ${whole} data records (${size} bytes), and its header says ${promised}.`,
    );
  }
  if (recordBytes > LARGEST_RECORD) throw faultyFile(`A data record has ${recordBytes} bytes. It may have 64 MiB.`);
  if (whole > (recordCount ?? whole))
    notices.push("The file goes on after its last data record. The rest was left out.");
  return recordCount ?? whole;
}

function samplesOf({ signal, scales: [{ gain, baseline }] }: EdfLead, bytes: Buffer, header: EdfHeader): Float64Array {
  const { recordBytes, bytesPerSample } = header;
  const samples = new Float64Array((bytes.length / recordBytes) * signal.samplesPerRecord);
  for (let start = signal.offset, i = 0; start < bytes.length; start += recordBytes) {
    for (let k = 0, at = start; k < signal.samplesPerRecord; k++, at += bytesPerSample) {
      const steps = bytesPerSample === 2 ? ((bytes[at + 1] << 24) >> 16) | bytes[at] : bytes.readIntLE(at, 3);
      samples[i++] = (steps - baseline) / gain;
    }
  }
  return samples;
}

/** A data record's first annotation is its start, in seconds. No other is read: they may name people. */
function onsetOf(record: Buffer, { signals, bytesPerSample }: EdfHeader, number: number): number {
  const signal = signals.find(({ name }) => ANNOTATIONS.test(name));
  const text =
    signal && record.toString("latin1", signal.offset, signal.offset + signal.samplesPerRecord * bytesPerSample);
  const onset = /^[+-]\d{1,12}(\.\d*)?(?=\cT)/.exec(text ?? "")?.[0];
  if (onset !== undefined) return Number(onset);
  throw faultyFile(`The file is discontinuous (EDF+D), and data record ${number + 1} does not say when it starts.`);
}

function* invalidBlocks(leadCount: number, length: number): Generator<Float64Array[]> {
  const invalid = new Float64Array(Math.min(length, SAMPLES_PER_GAP_BLOCK)).fill(Number.NaN);
  for (let left = length; left > 0; left -= invalid.length) yield new Array(leadCount).fill(invalid.subarray(0, left));
}
