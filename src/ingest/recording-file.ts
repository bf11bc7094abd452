import { createHash } from "node:crypto";
import { faultyFile } from "../formats/file-refusal.js";
import { readRrRecording } from "../formats/rr/read-rr.js";
import { encodeRrSeries } from "../formats/rr/rr-storage.js";
import { readWfdbAnnotations } from "../formats/wfdb/read-annotations.js";

export type RrOptions = Parameters<typeof readRrRecording>[1];

export interface RecordingFile {
  name: string;
  bytes: Uint8Array;
  /** Beside a WFDB header. */
  annotations?: Uint8Array;
  options: RrOptions;
}

/** A recording in its stored form. */
export interface RecordingContent {
  kind: "RR";
  bytes: Uint8Array;
  hash: string;
  durationSeconds: number;
  notices: string[];
}

export function readRecordingFile({ name, bytes, annotations, options }: RecordingFile): RecordingContent {
  if (!annotations && /\.hea$/i.test(name)) {
    throw faultyFile("This is a WFDB header. Name the annotation file's extension with --annotator, such as atr.");
  }
  const { series, notices } = annotations
    ? readWfdbAnnotations({ header: bytes, annotations })
    : readRrRecording({ name, bytes }, options);
  const stored = encodeRrSeries(series);
  return {
    kind: "RR",
    bytes: stored,
    hash: createHash("sha256").update(stored).digest("hex"),
    durationSeconds: series.firstBeatSeconds + series.intervals.reduce((total, interval) => total + interval, 0) / 1000,
    notices,
  };
}
