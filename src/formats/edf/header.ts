import type { ByteSource } from "../byte-source.js";
import type { EcgSource } from "../ecg/ecg-source.js";
import { faultyFile, quoted } from "../file-refusal.js";

/** The header of an EDF, EDF+ or BDF file. Of the patient and the recording's date, only the sex is kept. */
export interface EdfHeader {
  bytesPerSample: 2 | 3;
  headerBytes: number;
  /** Absent where the recorder never filled it in. */
  recordCount?: number;
  recordSeconds: number;
  recordBytes: number;
  /** EDF+D: there may be time between one data record and the next. */
  discontinuous: boolean;
  signals: EdfSignal[];
  sex?: EcgSource["sex"];
}

export interface EdfSignal {
  name: string;
  unit: string;
  /** The least and greatest, as written: only those of ECG leads have to be numbers. */
  physical: string[];
  digital: string[];
  samplesPerRecord: number;
  /** Where its samples start within a data record, in bytes. */
  offset: number;
}

const BLOCK = 256;
const VERSIONS = new Map<string, 2 | 3>([
  ["0       ", 2],
  ["\xffBIOSEMI", 3],
]);

/** A text file may start with a 0 and spaces too, but has no date and time at this place. */
export function isEdf(file: ByteSource): boolean {
  const start = file.read(0, BLOCK).toString("latin1");
  return VERSIONS.has(start.slice(0, 8)) && /^(\d\d\.\d\d\.\d\d){2}$/.test(start.slice(168, 184));
}

export function readEdfHeader(file: ByteSource): EdfHeader {
  const fixed = file.read(0, BLOCK).toString("latin1");
  const bytesPerSample = VERSIONS.get(fixed.slice(0, 8).replaceAll("\0", " "));
  if (!bytesPerSample || fixed.length < BLOCK) throw faultyFile("The file does not start with an EDF header.");
  const count = wholeNumber(fixed.slice(252), "number of signals");
  const headerBytes = BLOCK * (count + 1);
  if (wholeNumber(fixed.slice(184, 192), "length") !== headerBytes) {
    throw faultyFile(
      `The EDF header says it has ${fixed.slice(184, 192).trim()} bytes; ${count} signals take ${headerBytes}.`,
    );
  }
  if (file.size < headerBytes) {
    throw faultyFile(`The file is cut short: it has ${file.size} bytes, and its header alone needs ${headerBytes}.`);
  }

  // Each field is given for every signal before the next field starts.
  const fields = file.read(BLOCK, BLOCK * count).toString("latin1");
  let recordBytes = 0;
  const signals = Array.from({ length: count }, (_, i): EdfSignal => {
    const field = (start: number, width = 8): string =>
      trimmed(fields.slice(start * count + i * width).slice(0, width));
    const samplesPerRecord = wholeNumber(field(216), "number of samples in a data record");
    const offset = recordBytes;
    recordBytes += samplesPerRecord * bytesPerSample;
    // Some recorders write µ in UTF-8.
    const unit = field(96).replace(/^(Âµ|Î¼)/, "µ");
    const [physical, digital] = [104, 120].map((start) => [field(start), field(start + 8)]);
    return { name: field(0, 16), unit, physical, digital, samplesPerRecord, offset };
  });

  const variant = /^[EB]DF\+([CD])/.exec(fixed.slice(192))?.[1];
  const sex = variant && /^\S+ ([MF]) /.exec(fixed.slice(8, 88))?.[1];
  const records = fixed.slice(236, 244);
  return {
    bytesPerSample,
    headerBytes,
    recordCount: trimmed(records) === "-1" ? undefined : wholeNumber(records, "number of data records"),
    recordSeconds: edfNumber(fixed.slice(244, 252), "duration of a data record"),
    recordBytes,
    discontinuous: variant === "D",
    signals,
    sex: sex ? (sex === "M" ? "MALE" : "FEMALE") : undefined,
  };
}

/** The format forbids a decimal comma, but recorders write it. */
export function edfNumber(field: string, meaning: string): number {
  const text = trimmed(field).replace(",", ".");
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d\d?)?$/i.test(text)) return Number(text);
  throw faultyFile(`The EDF header's ${meaning}, ${quoted(trimmed(field))}, is not a number.`);
}

function wholeNumber(field: string, meaning: string): number {
  const value = edfNumber(field, meaning);
  if (Number.isInteger(value) && value >= 0) return value;
  throw faultyFile(`The EDF header's ${meaning} cannot be ${value}.`);
}

function trimmed(field: string): string {
  return field.replaceAll("\0", " ").trim();
}
