import { captureRefusal, type Outcome } from "../formats/refusal.js";
import { readManifest } from "./manifest.js";
import { readPatientTable } from "./patient-table.js";
import { readRecordingFile } from "./recording-file.js";

const readers = { readPatientTable, readManifest, readRecordingFile };

export type Readers = typeof readers;

export default function run({ reader, input }: { reader: keyof Readers; input: never }): Outcome<unknown> {
  return captureRefusal(() => readers[reader](input));
}
