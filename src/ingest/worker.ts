import { captureRefusal, type Outcome } from "../formats/refusal.js";
import { LARGEST_TEXT } from "../formats/text/decode-text.js";
import { readManifest } from "./manifest.js";
import { readPatientTable } from "./patient-table.js";
import { readRecordingFile } from "./recording-file.js";
import { planRecordings } from "./recording-plan.js";
import { openUploaded, type UploadedFile } from "./spool.js";

const readers = {
  readPatientTable,
  readManifest: (file: UploadedFile) => readManifest(openUploaded(file).read(0, LARGEST_TEXT + 1)),
  planRecordings,
  readRecordingFile,
};

export type Readers = typeof readers;

export default function run({ reader, input }: { reader: keyof Readers; input: never }): Outcome<unknown> {
  return captureRefusal(() => readers[reader](input));
}
