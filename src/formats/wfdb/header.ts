import type { ByteSource } from "../byte-source.js";
import { faultyFile, quoted } from "../file-refusal.js";

/** A WFDB `.hea` file. Its time, date and comments may identify a patient, so of them only the sex is kept. */
export interface WfdbHeader {
  record: string;
  /** Frames a second. Annotation times count these, unless their file says otherwise. */
  frequency: number;
  /** False where the header leaves the frequency to the format's default. */
  statesFrequency: boolean;
  counter?: { frequency: number; base: number };
  /** Absent where the header gives no length. */
  frameCount?: number;
  /** Empty in a record of segments, whose own headers describe the signals. */
  signals: WfdbSignal[];
  segments?: { record: string; frameCount: number }[];
  sex?: "MALE" | "FEMALE";
}

export interface WfdbSignal {
  /** A name with no folder. */
  file: string;
  format: number;
  samplesPerFrame: number;
  skew: number;
  byteOffset: number;
  /** ADC steps to a unit. Absent if the signal is uncalibrated. */
  gain?: number;
  baseline: number;
  unit: string;
  resolution?: number;
  /** The middle of the ADC's range. */
  adcZero: number;
  initialValue: number;
  checksum?: number;
  description: string;
}

interface Line {
  fields: string[];
  number: number;
}

const DEFAULT_FREQUENCY = 250;
const RECORD = /^([^/]+)(?:\/(\d+))?$/;
const FREQUENCY = /^([^/(]+)(?:\/([^/(]+)(?:\(([^)]+)\))?)?$/;
const FORMAT = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/;
const GAIN = /^([^/(]+)(?:\(([^)]+)\))?(?:\/(.+))?$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** `# Sex: Female`, `# <age>: 25 <sex>: M`, or MIT-BIH's `# 69 M 1085`. */
const SEX = /^[ \t]*#(?:.*\b(?:sex|gender)>?[ \t]*[:=]|[ \t]*(?:\d{1,3}|-1|\?)[ \t])[ \t]*(m|f|male|female)(?!\S)/im;
const LARGEST_HEADER = 4_000_000;

export function readWfdbHeader(file: ByteSource): WfdbHeader {
  return parseWfdbHeader(file.read(0, LARGEST_HEADER + 1));
}

export function parseWfdbHeader(bytes: Uint8Array): WfdbHeader {
  const text = headerText(bytes);
  const [first, ...rest] = headerLines(text);
  const record = first && RECORD.exec(first.fields[0]);
  if (!record || !/^\d+$/.test(first.fields[1] ?? "")) {
    throw faultyFile("The WFDB header does not begin with a record's name and its number of signals.", first?.number);
  }
  const hasSegments = record[2] !== undefined;
  const expected = Number(hasSegments ? record[2] : first.fields[1]);
  if (rest.length < expected) {
    const things = hasSegments ? "segments" : "signals";
    throw faultyFile(`The WFDB header announces ${expected} ${things} and describes ${rest.length}.`, first.number);
  }
  const described = rest.slice(0, expected);
  const frameCount = optionalNumber(first.fields[3], "length", first) || undefined;
  if (frameCount !== undefined && !(Number.isInteger(frameCount) && frameCount > 0)) {
    throw faultyFile(`The WFDB header's length, ${frameCount}, is not a number of samples.`, first.number);
  }
  const sex = SEX.exec(text)?.[1];
  return {
    record: record[1],
    ...parseFrequencies(first),
    frameCount,
    signals: hasSegments ? [] : described.map(parseSignal),
    segments: hasSegments
      ? described.map((line) => ({ record: localName(line), frameCount: number(line.fields[1] ?? "", "length", line) }))
      : undefined,
    sex: sex === undefined ? undefined : /^m/i.test(sex) ? "MALE" : "FEMALE",
  };
}

function headerText(bytes: Uint8Array): string {
  if (bytes.length > LARGEST_HEADER) throw faultyFile("The file is too large to be a WFDB header.");
  // Old headers write µV in Latin-1.
  const utf8 = new TextDecoder().decode(bytes);
  return utf8.includes("\ufffd") ? Buffer.from(bytes).toString("latin1") : utf8;
}

function headerLines(text: string): Line[] {
  return text
    .split(/\r\n|\r|\n/)
    .map((line, i) => ({ fields: line.trim().split(/\s+/), number: i + 1 }))
    .filter(({ fields }) => fields[0] !== "" && !fields[0].startsWith("#"));
}

/** `360`, or with a counter and its first value, `360/1000(0)`. */
function parseFrequencies(line: Line): Pick<WfdbHeader, "frequency" | "statesFrequency" | "counter"> {
  const field = line.fields.at(2);
  if (field === undefined) return { frequency: DEFAULT_FREQUENCY, statesFrequency: false };
  const [, sampling = field, counter, base] = FREQUENCY.exec(field) ?? [];
  const frequency = number(sampling, "sampling frequency", line);
  if (!isFrequency(frequency)) throw faultyFile(`${quoted(sampling)} cannot be a sampling frequency.`, line.number);
  const counterFrequency = optionalNumber(counter, "counter frequency", line);
  if (counterFrequency === undefined) return { frequency, statesFrequency: true };
  const counterBase = optionalNumber(base, "base counter", line) ?? 0;
  return { frequency, statesFrequency: true, counter: { frequency: counterFrequency, base: counterBase } };
}

/** From one sample in a few hours to one in a nanosecond. */
export function isFrequency(hertz: number): boolean {
  return hertz >= 1e-4 && hertz <= 1e9;
}

function parseSignal(line: Line): WfdbSignal {
  const [, formatField = "", gainField = "0", resolution, zero, initialValue, checksum, , ...description] = line.fields;
  const format = FORMAT.exec(formatField);
  if (!format) throw faultyFile(`${quoted(formatField)} is not a WFDB signal format.`, line.number);
  const [, gain = gainField, baseline, unit = "mV"] = GAIN.exec(gainField) ?? [];
  const adcZero = optionalNumber(zero, "ADC zero", line) ?? 0;
  return {
    file: localName(line),
    format: Number(format[1]),
    samplesPerFrame: Number(format[2] ?? 1) || 1,
    skew: Number(format[3] ?? 0),
    byteOffset: Number(format[4] ?? 0),
    gain: number(gain, "gain", line) || undefined,
    baseline: optionalNumber(baseline, "baseline", line) ?? adcZero,
    unit,
    resolution: optionalNumber(resolution, "resolution", line) || undefined,
    adcZero,
    initialValue: optionalNumber(initialValue, "initial value", line) ?? adcZero,
    checksum: optionalNumber(checksum, "checksum", line),
    description: description.join(" "),
  };
}

function localName({ fields: [name], number }: Line): string {
  if (!/[/\\:\0]|^\.+$/.test(name)) return name;
  throw faultyFile(`The WFDB header names ${quoted(name)}. A record's files must lie beside its header.`, number);
}

function number(text: string, meaning: string, line: Line): number {
  if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw faultyFile(`The WFDB header's ${meaning}, ${quoted(text)}, is not a number.`, line.number);
}

function optionalNumber(text: string | undefined, meaning: string, line: Line): number | undefined {
  return text === undefined ? undefined : number(text, meaning, line);
}
