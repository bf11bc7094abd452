import { faultyFile, quoted } from "../file-refusal.js";
import { mnemonicOf } from "./annotation-codes.js";
import { isFrequency } from "./header.js";

export interface WfdbAnnotation {
  /** Ticks from the start of the record. */
  sample: number;
  code: number;
  /** `N`, `V`, `+`, …; absent for a code of the annotator's own. */
  mnemonic?: string;
  subtype: number;
  channel: number;
  number: number;
  /** The rhythm that a `+` begins, such as `(AFIB`, or a comment's text. */
  aux?: string;
}

export interface WfdbAnnotationFile {
  annotations: WfdbAnnotation[];
  /** Ticks a second, where the file does not count the header's frames. */
  timeResolution?: number;
}

/** Codes that carry a long interval, or a field of the annotation before them. */
const SKIP = 59;
const NUM = 60;
const SUB = 61;
const CHN = 62;
const AUX = 63;
const LAST_ANNOTATION_CODE = 49;
const NOTE = 22;
const TIME_RESOLUTION = "## time resolution:";

/**
 * Parses the MIT annotation format: little-endian 16-bit words, each a 6-bit code over a 10-bit count of ticks since
 * the last annotation, and a zero word at the end.
 */
export function parseWfdbAnnotations(input: Uint8Array): WfdbAnnotationFile {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  let offset = 0;
  const take = (count: number): number => {
    offset += count;
    if (offset <= bytes.length) return offset - count;
    throw faultyFile(`The annotation file has no end mark after ${bytes.length} bytes: it is cut short, or not WFDB.`);
  };
  const annotations: WfdbAnnotation[] = [];
  let sample = 0;

  for (let word = bytes.readUInt16LE(take(2)); word !== 0; word = bytes.readUInt16LE(take(2))) {
    const code = word >> 10;
    const data = word & 0x3ff;
    const last = annotations.at(-1);
    if (code <= LAST_ANNOTATION_CODE) {
      sample += data;
      // The channel and the number carry over until they are set again.
      const { channel = 0, number = 0 } = last ?? {};
      annotations.push({ sample, code, mnemonic: mnemonicOf(code), subtype: 0, channel, number });
    } else if (code === SKIP) {
      // The high half comes first.
      sample += bytes.readInt16LE(take(2)) * 0x10000 + bytes.readUInt16LE(take(2));
    } else if (code < SKIP || !last) {
      throw faultyFile(`The file is not WFDB annotations: it has the code ${code} at byte ${offset - 2}.`);
    } else if (code === NUM) last.number = signedByte(data);
    else if (code === SUB) last.subtype = signedByte(data);
    else if (code === CHN) last.channel = data & 0xff;
    else if (code === AUX) {
      const start = take(data + (data % 2));
      last.aux = bytes.toString("latin1", start, start + data).split("\0")[0];
    }
  }

  // Old files are padded to whole blocks with zeros. Anything else means that the zero word was not the end.
  if (bytes.subarray(offset).some((byte) => byte !== 0)) {
    throw faultyFile(
      `The annotation file goes on after its end mark at byte ${offset - 2}: it is damaged, or not WFDB.`,
    );
  }
  return { annotations: annotations.filter(isEvent), timeResolution: findTimeResolution(annotations) };
}

function signedByte(data: number): number {
  return (data << 24) >> 24;
}

function isSetting({ code, sample, aux }: WfdbAnnotation): boolean {
  return code === NOTE && sample === 0 && aux?.startsWith("## ") === true;
}

/** Code 0 marks nothing: it only moves the time on. */
function isEvent(annotation: WfdbAnnotation): boolean {
  return annotation.code !== 0 && !isSetting(annotation);
}

function findTimeResolution(annotations: WfdbAnnotation[]): number | undefined {
  const note = annotations.find((annotation) => isSetting(annotation) && annotation.aux?.startsWith(TIME_RESOLUTION));
  if (note?.aux === undefined) return undefined;
  const resolution = Number(note.aux.slice(TIME_RESOLUTION.length));
  if (isFrequency(resolution)) return resolution;
  throw faultyFile(`The annotation file's note ${quoted(note.aux)} gives no usable frequency.`);
}
