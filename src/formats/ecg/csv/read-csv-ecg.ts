import type { ByteSource } from "../../byte-source.js";
import { faultyFile, fileRefusal, quoted } from "../../file-refusal.js";
import { meaningOfName } from "../../rr/column-name.js";
import { textLines } from "../../text/lines.js";
import { chooseLeads, distinctNames, isLeadName, unitsPerMillivolt } from "../channels.js";
import { checkEcgShape, type EcgSource } from "../ecg-source.js";
import { implausibleVoltage } from "../plausible-voltage.js";
import { type Heading, INVALID_SAMPLE, MOST_HEADING_LINES, readHeading } from "./heading.js";
import { inMillivolts, NumberReader } from "./numbers.js";
import { isTimeColumn, TimeColumn } from "./time-column.js";

export interface CsvEcgOptions {
  /** In Hz. */
  samplingRate?: number;
  unit?: "mV" | "uV" | "V";
  /** The columns' names, for a file that has none or has others. */
  leads?: string[];
  encoding?: string;
}

interface CsvColumn {
  name: string;
  unit: string;
  place: number;
}

const PLAIN_NAME = /^(ch|chan|channel|lead|sig|signal|value|voltage|amplitude|[muµμ]V)[ _]?\d*$/i;
const ROWS_PER_BLOCK = 20_000;
/** Decimal numerals of mV are whole numbers on one of these. */
const SCALES = [1e3, 1e4, 1e5, 1e6, 1e7].map((gain) => ({ gain, baseline: 0 }));

/** An ECG as delimited text, with a row for each sample. Its rate, unit and leads are never assumed. */
export function readCsvEcg(file: ByteSource, options: CsvEcgOptions): EcgSource {
  const { samplingRate } = options;
  if (samplingRate === undefined) throw faultyFile("Give the ECG's samples a second with --sampling-rate.");
  const heading = readHeading(firstLines(file, options.encoding), options.leads?.length);
  const columns = columnsOf(heading, options);
  const time = columns.find(({ name }) => isTimeColumn(name));
  const { leads, notices } = chooseLeads(columns.filter(({ name }) => !isTimeColumn(name)));
  checkEcgShape(samplingRate, leads.length, 1);
  // What stands above the samples may be a title, and a title may be the patient's name.
  const odd = options.leads ? undefined : leads.find(({ name }) => !isLeadName(name) && !PLAIN_NAME.test(name));
  if (odd) throw faultyFile(`${quoted(odd.name)} is not a lead's name. Name the columns with --leads, as I,II,V1.`);
  if (heading.skipped > 0) notices.push("The lines of the title were left out.");
  const names = distinctNames(leads.map(({ name }) => name));
  return {
    samplingRate,
    leads: names.map((name) => ({ name, scales: SCALES })),
    blocks: readBlocks(textLines(file, options.encoding), heading, { leads, time }, samplingRate),
    notices,
  };
}

export function firstLines(file: ByteSource, encoding?: string): string[] {
  const lines: string[] = [];
  for (const line of textLines(file, encoding)) if (lines.push(line) === MOST_HEADING_LINES) break;
  return lines;
}

function columnsOf({ columns, columnCount }: Heading, { leads, unit }: CsvEcgOptions): CsvColumn[] {
  const beats = columns?.find(({ name }) => meaningOfName(name).quantity === "intervals");
  if (beats && columnCount === 1) {
    throw faultyFile(`The column ${quoted(beats.name)} holds R-R intervals. Import it apart from the ECGs.`);
  }
  const names = leads ?? columns?.map(({ name }) => name);
  if (!names)
    throw faultyFile(`The file does not name its ${columnCount} columns. Name them with --leads, as I,II,V1.`);
  if (names.length !== columnCount) throw faultyFile(`--leads has ${names.length} names for ${columnCount} columns.`);
  const all = names.map((name, place) => ({ name, place, unit: columns?.[place].unit ?? unit ?? "" }));
  const stated = unitsPerMillivolt(unit ?? "");
  const other = all.find((column) => stated && (unitsPerMillivolt(column.unit) ?? stated) !== stated);
  if (other) throw faultyFile(`The file has ${quoted(other.name)} in ${other.unit}, and --unit says ${unit}.`);
  if (all.some((column) => unitsPerMillivolt(column.unit))) return all;
  throw faultyFile("The file does not say what its values are in. Give --unit mV, uV or V.");
}

function* readBlocks(
  lines: Iterable<string>,
  { split, lineCount, columnCount }: Heading,
  { leads, time }: { leads: CsvColumn[]; time?: CsvColumn },
  samplingRate: number,
): Generator<Float64Array[]> {
  const block = leads.map(() => new Float64Array(ROWS_PER_BLOCK));
  const units = leads.map(({ unit }) => unitsPerMillivolt(unit) ?? 1);
  const times = time && new TimeColumn(time.name);
  const [values, clock] = [new NumberReader(), new NumberReader()];
  let [row, count, blankRow] = [0, 0, 0];
  const filled = (length: number): Float64Array[] => {
    checkEcgShape(samplingRate, leads.length, count);
    values.refuseDoubt();
    const samples = block.map((lead) => lead.slice(0, length));
    const fault = count <= ROWS_PER_BLOCK && implausibleVoltage(samples);
    if (fault) throw faultyFile(`${fault} Check --unit, and that the file is an ECG.`);
    return samples;
  };
  for (const line of lines) {
    if (++row <= lineCount) continue;
    const cells = split(line);
    if (!cells.some(Boolean)) {
      // An empty line among several columns is spacing. Any other empty row may be a sample that was lost.
      if (cells.length > 1 || columnCount === 1) blankRow ||= row;
      continue;
    }
    if (blankRow) throw faultyFile("The row is empty. Remove it, or write NA if the samples are invalid.", blankRow);
    if (cells.length < columnCount || cells.findLastIndex(Boolean) >= columnCount) {
      throw faultyFile(`The row has ${cells.length} cells, and the file has ${columnCount} columns.`, row);
    }
    for (let lead = 0; lead < leads.length; lead++) {
      const cell = cells[leads[lead].place];
      const value = values.read(cell, row);
      if (Number.isNaN(value) && !INVALID_SAMPLE.test(cell)) {
        throw fileRefusal([
          { row, column: leads[lead].name, cause: `${quoted(cell)} is not a number like the others.` },
        ]);
      }
      block[lead][count % ROWS_PER_BLOCK] = inMillivolts(value, units[lead]);
    }
    if (time) times?.add(clock.read(cells[time.place], row), count, row);
    if (++count % ROWS_PER_BLOCK === 0) yield filled(ROWS_PER_BLOCK);
  }
  times?.check(samplingRate);
  yield filled(count % ROWS_PER_BLOCK);
}
