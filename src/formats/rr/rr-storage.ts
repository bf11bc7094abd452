import type { RrSeries } from "../../compute/rhythm/rr-series.js";

/*
 * The stored form of a series. Its hash addresses the recording, so equal series must always give equal bytes.
 * All is little-endian:
 *
 *   u8   version
 *   u8   1 if labels follow the intervals
 *   u32  intervals
 *   u32  distinct intervals, or 0 if there is no dictionary
 *   f64  seconds to the first beat
 *   f64  each distinct interval, in order of first appearance; then a u8 (up to 256) or u16 position for each interval
 *        or, with no dictionary, each interval
 *   u8   each label, in ASCII
 *
 * Intervals are whole numbers of samples, so a day of them has only some hundreds of values.
 */
const VERSION = 1;
const HEADER_BYTES = 18;
const MAX_DISTINCT = 2 ** 16;

export function encodeRrSeries({ intervals, firstBeatSeconds, labels }: RrSeries): Uint8Array {
  const count = intervals.length;
  if (labels !== undefined && (labels.length !== count + 1 || /[^ -~]/.test(labels))) {
    throw new Error("A series needs one ASCII label for each beat.");
  }
  const dictionary = dictionaryOf(intervals);
  const bytes = new Uint8Array(encodedLength(count, dictionary.size, labels !== undefined));
  const view = new DataView(bytes.buffer);
  view.setUint8(0, VERSION);
  view.setUint8(1, labels === undefined ? 0 : 1);
  view.setUint32(2, count, true);
  view.setUint32(6, dictionary.size, true);
  view.setFloat64(10, firstBeatSeconds, true);

  let offset = HEADER_BYTES;
  for (const value of dictionary.size > 0 ? dictionary.keys() : intervals) {
    view.setFloat64(offset, value, true);
    offset += 8;
  }
  const width = positionWidth(dictionary.size);
  for (let i = 0; i < count && dictionary.size > 0; i++, offset += width) {
    const position = dictionary.get(intervals[i]) ?? 0;
    if (width === 1) view.setUint8(offset, position);
    else view.setUint16(offset, position, true);
  }
  bytes.set(new TextEncoder().encode(labels), offset);
  return bytes;
}

/** Bytes that we stored and cannot read are a fault of ours or of the database, so the error is no `Refusal`. */
export function decodeRrSeries(bytes: Uint8Array): RrSeries {
  if (bytes.length < HEADER_BYTES) throw new Error("A stored R-R series is damaged.");
  if (bytes[0] !== VERSION) throw new Error(`A stored R-R series has the unknown version ${bytes[0]}.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const hasLabels = bytes[1] === 1;
  const count = view.getUint32(2, true);
  const distinct = view.getUint32(6, true);
  if (bytes.length !== encodedLength(count, distinct, hasLabels)) throw new Error("A stored R-R series is damaged.");

  const intervals = new Float64Array(count);
  const positions = HEADER_BYTES + 8 * distinct;
  const width = positionWidth(distinct);
  for (let i = 0; i < count; i++) {
    const position = distinct === 0 ? i : width === 1 ? bytes[positions + i] : view.getUint16(positions + 2 * i, true);
    intervals[i] = view.getFloat64(HEADER_BYTES + 8 * position, true);
  }
  const series = { intervals, firstBeatSeconds: view.getFloat64(10, true) };
  return hasLabels ? { ...series, labels: new TextDecoder().decode(bytes.subarray(-count - 1)) } : series;
}

/** Each distinct interval's position. Empty where a dictionary would save nothing. */
function dictionaryOf(intervals: Float64Array): Map<number, number> {
  const dictionary = new Map<number, number>();
  for (const interval of intervals) {
    if (!dictionary.has(interval)) dictionary.set(interval, dictionary.size);
    if (dictionary.size > MAX_DISTINCT) return new Map();
  }
  const isSmaller = encodedLength(intervals.length, dictionary.size, false) < encodedLength(intervals.length, 0, false);
  return isSmaller ? dictionary : new Map();
}

function positionWidth(distinct: number): number {
  return distinct <= 256 ? 1 : 2;
}

function encodedLength(count: number, distinct: number, hasLabels: boolean): number {
  const intervalBytes = distinct === 0 ? 8 * count : 8 * distinct + positionWidth(distinct) * count;
  return HEADER_BYTES + intervalBytes + (hasLabels ? count + 1 : 0);
}
