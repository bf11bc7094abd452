import type { ByteSource } from "../formats/byte-source.js";
import { type CsvEcgOptions, readCsvEcg } from "../formats/ecg/csv/read-csv-ecg.js";
import { asIntervalsOnly } from "../formats/ecg/csv/tell-apart.js";
import { isEdf } from "../formats/edf/header.js";
import { readEdf } from "../formats/edf/read-edf.js";
import { faultyFile, quoted } from "../formats/file-refusal.js";
import { readRrRecording } from "../formats/rr/read-rr.js";
import type { RrOptions } from "../formats/rr/rr-column.js";
import { LARGEST_TEXT } from "../formats/text/decode-text.js";
import { readWfdbAnnotations } from "../formats/wfdb/read-annotations.js";
import { readWfdbSignals } from "../formats/wfdb/read-signals.js";
import { isHeader } from "./record-files.js";
import { ecgContent, type RecordingContent, rrContent } from "./recording-content.js";
import type { PlannedRecording } from "./recording-plan.js";
import { openUploaded } from "./spool.js";

export interface ReadingOptions extends Omit<RrOptions, "unit">, Omit<CsvEcgOptions, "unit"> {
  /** Of a text file's values: a time for R-R intervals, or a voltage for an ECG. */
  unit?: RrOptions["unit"] | CsvEcgOptions["unit"];
  /** The extension of the WFDB annotation files to read. */
  annotator?: string;
}

export interface RecordingFile extends Pick<PlannedRecording, "leading" | "companions"> {
  options: ReadingOptions;
  /** Where an ECG's chunks are to be written. */
  output: string;
}

export function readRecordingFile({ leading, companions, options, output }: RecordingFile): RecordingContent {
  const { name } = leading;
  const file = openUploaded(leading);
  if (options.annotator !== undefined) {
    const [annotations] = Array.from(companions.values(), openUploaded).map(whole);
    const { series, notices } = readWfdbAnnotations({ header: whole(file), annotations });
    return rrContent(series, notices);
  }
  if (isHeader(name)) return ecgContent(readWfdbSignals(file, opener(companions)), output);
  if (/\.[eb]df$/i.test(name) || isEdf(file)) return ecgContent(readEdf(file), output);
  if (/\.(dat|mat)$/i.test(name) && file.read(0, 4096).includes(0)) {
    throw faultyFile("This is not text. If it is a WFDB signal file, its .hea header must come with it.");
  }

  // Only the options say that a text file is an ECG.
  const { unit, samplingRate, leads } = options;
  const isTime = unit === "ms" || unit === "s";
  if (!isTime && (unit ?? samplingRate ?? leads) !== undefined) {
    return ecgContent(readCsvEcg(file, { ...options, unit }), output);
  }
  if ((samplingRate ?? leads) !== undefined) throw faultyFile(`An ECG's --unit is mV, uV or V, not ${unit}.`);
  const { series, notices } = asIntervalsOnly(file, options, () =>
    readRrRecording({ name, bytes: whole(file) }, { ...options, unit: isTime ? unit : undefined }),
  );
  return rrContent(series, notices);
}

function opener(companions: RecordingFile["companions"]): (name: string) => ByteSource {
  return (name) => {
    const file = companions.get(name);
    if (file) return openUploaded(file);
    const advice = "To read the record's beats instead, name their file's extension with --annotator, such as atr.";
    throw faultyFile(`The header names ${quoted(name)}, and there is no such file. ${advice}`);
  };
}

function whole(file: ByteSource): Uint8Array {
  if (file.size > LARGEST_TEXT) throw faultyFile("The file is over 500 MB, which no series of beats is.");
  return file.read(0, file.size);
}
