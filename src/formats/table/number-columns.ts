import type { NumericColumn } from "../../compute/column.js";
import { quoted } from "../file-refusal.js";
import { numericCodes } from "../text/missing-codes.js";
import { type DecimalMark, isNumeral, type NumeralKind, parseNumeral } from "../text/numerals.js";
import type { ColumnReading } from "./column-reading.js";
import { withoutPercentSign } from "./survey-column.js";

const MARK_NAMES = { ".": "point", ",": "comma" };
const LIKELY_MISSING_CODES = [-9, -99, -999, -9999];
/** As a spreadsheet counts days: 1927 to 2064 under a name that says date, and otherwise 2000 to 2034. */
const SERIAL_DATES = { named: [10_000, 60_000], unnamed: [36_526, 49_309] };

/** A file has one decimal mark: the stated one, else what most numerals show, else what its format implies. */
export function chooseDecimalMark(
  readings: ColumnReading[],
  stated: DecimalMark | undefined,
  implied: DecimalMark | undefined,
): { mark: DecimalMark; notices: string[] } {
  const count = (kind: NumeralKind): number =>
    readings.reduce((total, { survey }) => total + survey.numeralKinds[kind].count, 0);
  const shown = count(",") > count(".") ? "," : count(".") > 0 ? "." : undefined;
  const mark = stated ?? shown ?? implied;
  if (count(",") + count(".") + count("ambiguous") === 0) return { mark: mark ?? ".", notices: [] };
  if (mark) return { mark, notices: [`Decimal mark: ${MARK_NAMES[mark]} (--decimal-mark).`] };

  for (const reading of readings) {
    const { count, first } = reading.survey.numeralKinds.ambiguous;
    if (count === 0) continue;
    const cell = withoutPercentSign(reading.source.cells()[first]);
    const choices = `${parseNumeral(cell, ".")} (--decimal-mark .) or ${parseNumeral(cell, ",")} (--decimal-mark ,)`;
    reading.refuse(`${quoted(cell)} may be ${choices}, and nothing else in the file shows which.`, first);
  }
  return { mark: ".", notices: [] };
}

export function readNumbers(reading: ColumnReading, mark: DecimalMark, missingCodes: string[]): NumericColumn {
  const cells = reading.source.cells();
  const { percentages, numerals } = reading.survey;
  const isPercent = percentages > numerals.count / 2;
  const missingValues = numericCodes(missingCodes, mark);
  const values = new Float64Array(cells.length).fill(Number.NaN);

  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (reading.isMissing(cell)) continue;
    const numeral = isPercent ? withoutPercentSign(cell) : cell;
    const value = parseNumeral(numeral, mark);
    if (Number.isNaN(value)) refuseNumeral(reading, cell, i, mark);
    else if (isPercent && numeral === cell) reading.refuseCell(cell, i, "a percentage");
    else if (!missingValues.includes(value)) values[i] = value;
  }

  const thousands = mark === "." ? "," : ".";
  const grouped = cells.findIndex((cell, i) => Math.abs(values[i]) >= 1000 && cell.includes(thousands));
  if (grouped !== -1) reading.notice(`${reading.cite(grouped)} has a thousands separator: ${values[grouped]}.`);
  if (isPercent) reading.notice("percentages were read without their sign, so 45% is 45.");
  noticeSuspectValues(reading, values);
  return { type: "number", values };
}

function refuseNumeral(reading: ColumnReading, cell: string, position: number, mark: DecimalMark): void {
  if (!isNumeral(cell) || !/[.,]/.test(cell)) {
    reading.refuseCell(cell, position, "a number");
    return;
  }
  const way = `Correct it, or give --decimal-mark or ${reading.typeOption("text")}.`;
  reading.refuse(`${quoted(cell)} is not a number with the file's decimal ${MARK_NAMES[mark]}. ${way}`, position);
}

function noticeSuspectValues(reading: ColumnReading, values: Float64Array): void {
  const negative = values.findIndex((value) => value < 0);
  const code = values[negative];
  if (LIKELY_MISSING_CODES.includes(code) && values.every((value) => value === code || !(value < 0))) {
    reading.notice(`${reading.cite(negative)} was read as a number. If it means no value, give --missing ${code}.`);
  }
  const [min, max] = /date|datum|dob/i.test(reading.source.name) ? SERIAL_DATES.named : SERIAL_DATES.unnamed;
  const isInferred = !reading.statedType && !reading.known && reading.survey.present > 0;
  if (isInferred && !values.some((value) => value < min || value > max)) {
    reading.notice(`read as numbers. If they are a spreadsheet's dates, give ${reading.typeOption("date")}.`);
  }
}
