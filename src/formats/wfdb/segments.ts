import type { ByteSource } from "../byte-source.js";
import { faultyFile, quoted } from "../file-refusal.js";
import { readWfdbHeader, type WfdbHeader, type WfdbSignal } from "./header.js";

/** Gives the file of this name beside the header, or refuses. */
export type OpenFile = (name: string) => ByteSource;

/** Stands for a segment or a signal that was not recorded. */
export const NO_FILE = "~";

export interface Segment {
  frameCount?: number;
  signals: WfdbSignal[];
}

/** The files that a header names: its signals', or its segments' headers. */
export function filesNamedBy({ signals, segments }: WfdbHeader): string[] {
  const names = segments?.map(({ record }) => record) ?? signals.map(({ file }) => file);
  return [...new Set(names)].filter((name) => name !== NO_FILE).map((name) => (segments ? `${name}.hea` : name));
}

/** A record's signals, and its segments in order. An ordinary record is one segment. */
export function readSegments(header: WfdbHeader, open: OpenFile): { signals: WfdbSignal[]; segments: Segment[] } {
  if (!header.segments) return { signals: header.signals, segments: [header] };
  const segments = header.segments.map(({ record, frameCount }) => {
    if (record === NO_FILE) return { frameCount, signals: [] };
    const own = readWfdbHeader(open(`${record}.hea`));
    const refuse = (cause: string): never => {
      throw faultyFile(`The segment ${quoted(record)} ${cause}.`);
    };
    if (!Number.isInteger(frameCount) || frameCount < 0) refuse(`cannot have ${frameCount} samples`);
    if (own.segments) refuse("has segments of its own");
    if (own.frequency !== header.frequency) refuse(`is at ${own.frequency} Hz, and the record at ${header.frequency}`);
    if ((own.frameCount ?? frameCount) !== frameCount) {
      refuse(`has ${own.frameCount} samples by its own header, and ${frameCount} by the record's`);
    }
    return { frameCount, signals: own.signals };
  });
  const total = segments.reduce((sum, { frameCount }) => sum + frameCount, 0);
  if ((header.frameCount ?? total) !== total) {
    throw faultyFile(`The segments have ${total} samples in all, and the header says ${header.frameCount}.`);
  }
  // Where the signals vary, the first segment has no samples and lists them all.
  return { signals: segments.find(({ signals }) => signals.length > 0)?.signals ?? [], segments };
}
