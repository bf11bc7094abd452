import { createHash } from "node:crypto";
import { appendFileSync } from "node:fs";
import { open } from "node:fs/promises";
import type { RecordingRow } from "../db/recordings.js";
import type { EcgSource } from "../formats/ecg/ecg-source.js";
import { encodeEcg } from "../formats/ecg/ecg-storage.js";
import { withVoltageChecked } from "../formats/ecg/plausible-voltage.js";
import { encodeRrSeries } from "../formats/rr/rr-storage.js";

const BYTES_PER_RR_CHUNK = 256 * 1024;

/** A recording in its stored form. */
export interface RecordingContent extends Pick<RecordingRow, "kind" | "durationSeconds" | "samplingRate" | "sex"> {
  hash: string;
  layout?: unknown;
  /** The chunks, one after another: in memory, or in the file at this path. */
  bytes: Uint8Array | string;
  chunkLengths: number[];
  notices: string[];
}

export function rrContent(series: Parameters<typeof encodeRrSeries>[0], notices: string[]): RecordingContent {
  const bytes = encodeRrSeries(series);
  return {
    kind: "RR",
    hash: createHash("sha256").update(bytes).digest("hex"),
    bytes,
    chunkLengths: Array.from({ length: Math.ceil(bytes.length / BYTES_PER_RR_CHUNK) }, (_, chunk) =>
      Math.min(BYTES_PER_RR_CHUNK, bytes.length - chunk * BYTES_PER_RR_CHUNK),
    ),
    durationSeconds: series.firstBeatSeconds + series.intervals.reduce((total, interval) => total + interval, 0) / 1000,
    samplingRate: null,
    sex: null,
    notices,
  };
}

/** Writes the chunks to a new file at `path`. */
export function ecgContent(source: EcgSource, path: string): RecordingContent {
  const hash = createHash("sha256");
  const chunkLengths: number[] = [];
  const layout = encodeEcg({ ...source, blocks: withVoltageChecked(source) }, (plain, stored) => {
    hash.update(plain);
    appendFileSync(path, stored);
    chunkLengths.push(stored.length);
  });
  const { samplingRate, sampleCount } = layout;
  return {
    kind: "ECG",
    hash: hash.update(JSON.stringify(layout)).digest("hex"),
    layout,
    bytes: path,
    chunkLengths,
    durationSeconds: sampleCount / samplingRate,
    samplingRate,
    sex: source.sex ?? null,
    notices: source.notices,
  };
}

export async function* chunksOf({ bytes, chunkLengths }: RecordingContent): AsyncGenerator<Uint8Array> {
  const file = typeof bytes === "string" ? await open(bytes) : undefined;
  try {
    let start = 0;
    for (const length of chunkLengths) {
      const chunk = typeof bytes === "string" ? new Uint8Array(length) : bytes.subarray(start, start + length);
      await file?.read(chunk, 0, length, start);
      start += length;
      yield chunk;
    }
  } finally {
    await file?.close();
  }
}
