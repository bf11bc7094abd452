import { captureRefusal, Refusal } from "../../../compute/refusal.js";
import type { ByteSource } from "../../byte-source.js";
import { faultyFile, fileRefusal, quoted } from "../../file-refusal.js";
import { meaningOfName } from "../../rr/column-name.js";
import type { RrOptions } from "../../rr/rr-column.js";
import { isLeadName, unitsPerMillivolt } from "../channels.js";
import { readHeading } from "./heading.js";
import { firstLines } from "./read-csv-ecg.js";

const ECG_OPTIONS = "give --sampling-rate and --unit (mV, uV or V)";
/** A file of a few rows is no ECG, whatever else is wrong with it. */
const FEWEST_ECG_LINES = 100;

/**
 * Runs the R-R reader on a text file that no option calls an ECG. One whose header does is refused, since its
 * values might pass for intervals; and where the reader refuses a long file, the refusal names those options.
 */
export function asIntervalsOnly<T>(
  file: ByteSource,
  { column, encoding }: Pick<RrOptions, "column" | "encoding">,
  readIntervals: () => T,
): T {
  let lines: string[] = [];
  const heading = captureRefusal(() => {
    lines = firstLines(file, encoding);
    return readHeading(lines);
  });
  const columns = ("value" in heading && heading.value.columns) || [];
  const namesBeats = column !== undefined || columns.some(({ name }) => meaningOfName(name).quantity === "intervals");
  // `i` may be a counter, and R calls a column with no name `x` or `V1`.
  const isLead = (name: string): boolean => isLeadName(name) && !/^(i|[xyzXYZ]|V[12])$/.test(name);
  const lead = columns.find(({ name, unit = "" }) => unitsPerMillivolt(unit) || isLead(name));
  if (lead && !namesBeats) {
    throw faultyFile(
      `The column ${quoted(lead.name)} is an ECG lead: ${ECG_OPTIONS}. If it holds beats, give --column.`,
    );
  }
  try {
    return readIntervals();
  } catch (error) {
    const problems = error instanceof Refusal && error.details.problems;
    if (!problems || namesBeats || lines.length < FEWEST_ECG_LINES) throw error;
    const [first, ...others] = problems;
    throw fileRefusal([{ ...first, cause: `${first.cause} If the file is an ECG, ${ECG_OPTIONS}.` }, ...others]);
  }
}
