import type { RrSeries } from "../../compute/rhythm/rr-series.js";
import { faultyFile } from "../file-refusal.js";
import { decodeText } from "../text/decode-text.js";
import { chooseColumn } from "./choose-column.js";
import { interpretValues } from "./interpret-values.js";
import { isPolar, polarColumn } from "./polar.js";
import type { RrOptions } from "./rr-column.js";
import { parseValues } from "./rr-values.js";
import { splitRrText } from "./split-rr-text.js";

/** Reads R-R intervals or beat times from text, CSV or Polar `.hrm`. No notice holds a figure of this one file. */
export function readRrRecording(
  file: { name: string; bytes: Uint8Array },
  options: RrOptions,
): { series: RrSeries; notices: string[] } {
  const lines = decodeText(file.bytes, options.encoding)
    .utf8.toString()
    .split(/\r{0,2}\n|\r/);
  if (isPolar(lines)) {
    // The format fixes the unit, whatever was stated for the other files of an import.
    const { series, notices } = interpretValues(parseValues(polarColumn(lines)), { unit: "ms", series: "intervals" });
    return { series, notices: ["Read as a Polar file of R-R intervals in ms.", ...notices] };
  }
  if (/\.hrm$/i.test(file.name)) throw faultyFile("The file lacks the [Params] section of a Polar .hrm file.");
  const heading = lines[0].split(/[\s",;]+/);
  if (heading.includes("file") && heading.includes("patient")) {
    throw faultyFile("This is a manifest, not a recording. Name it with --manifest.");
  }

  const columns = splitRrText(lines, options);
  const chosen = chooseColumn(columns, options);
  const values = parseValues(chosen.column);
  const { series, notices } = interpretValues(values, options);
  return { series, notices: [...chosen.notices, ...values.notices, ...notices] };
}
