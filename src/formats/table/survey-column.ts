import { type NumeralKind, numeralKind } from "../text/numerals.js";
import { type DateOrder, daysOf, parseDateText } from "./dates.js";

/** How many cells are of some kind, and the position of the first. */
export interface Tally {
  count: number;
  first: number;
}

/** What a column's cells look like. Its type, and the file's decimal mark and date order, are decided from this. */
export interface Survey {
  /** Cells that are not missing. */
  present: number;
  numerals: Tally;
  numeralKinds: Record<NumeralKind, Tally>;
  percentages: number;
  /** Numerals that a number would not keep: `007`, or 16 digits and more. */
  codeNumerals: Tally;
  /** `1E5`: a number among measurements, an identifier among whole numbers. */
  bareExponents: Tally;
  /** `<0.01` and the like. */
  bounds: number;
  /** `70 kg`, `$12`. */
  quantities: Tally;
  dates: Tally;
  /** Dates whose day depends on the order, and of those, how many each order can read. */
  openDates: Tally;
  datesReadBy: Record<DateOrder, number>;
  /** `TRUE` and `FALSE`, in any case. */
  logicals: Tally;
  initials: { T: number; F: number };
  /** Cells that are none of numeral, date and logical. */
  words: Tally;
}

const CODE_NUMERAL = /^(0\d|\d{16,}$)/;
const BARE_EXPONENT = /^\d+E\d+$/;
const BOUND = /^([<>]=?|[≤≥]) ?-?[\d.,]+$/;
const QUANTITY = /^(-?[$€£¥] ?-?[\d.,]+|-?[\d.,]+ ?[$€£¥]|-?[\d.,]+( \p{L}| ?[\p{L}°][\p{L}/²]{1,9}))$/u;
const DIGIT = /\d/;
const LOGICAL = /^(true|false)$/i;

export function surveyColumn(cells: string[], isMissing: (cell: string) => boolean): Survey {
  const survey = emptySurvey();
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (isMissing(cell)) continue;
    survey.present++;
    const hasDigit = DIGIT.test(cell);
    if (hasDigit && (noteNumeral(survey, cell, i) || noteDate(survey, cell, i))) continue;
    add(LOGICAL.test(cell) ? survey.logicals : survey.words, i);
    if (cell === "T" || cell === "F") survey.initials[cell]++;
    else if (hasDigit && BOUND.test(cell)) survey.bounds++;
    else if (hasDigit && QUANTITY.test(cell)) add(survey.quantities, i);
  }
  return survey;
}

/** `45 %` is read as 45. */
export function withoutPercentSign(cell: string): string {
  return cell.endsWith("%") ? cell.slice(0, -1).trimEnd() : cell;
}

function noteNumeral(survey: Survey, cell: string, position: number): boolean {
  const numeral = withoutPercentSign(cell);
  const kind = numeralKind(numeral);
  if (kind === undefined) return false;
  add(survey.numerals, position);
  add(survey.numeralKinds[kind], position);
  if (numeral !== cell) survey.percentages++;
  else if ((cell[0] === "0" || cell.length > 15) && CODE_NUMERAL.test(cell)) add(survey.codeNumerals, position);
  else if (kind === "any" && BARE_EXPONENT.test(cell)) add(survey.bareExponents, position);
  return true;
}

function noteDate(survey: Survey, cell: string, position: number): boolean {
  const date = parseDateText(cell);
  if (date === undefined) return false;
  if (date.orders) {
    const days = date.orders.map((order) => daysOf(date, order));
    // 30 February 2024 is a slip in a date, but 45-67-89 is no date at all.
    if (days.every(Number.isNaN) && date.hasShortYear) return false;
    if (new Set(days).size > 1) {
      add(survey.openDates, position);
      for (const [i, order] of date.orders.entries()) if (!Number.isNaN(days[i])) survey.datesReadBy[order]++;
    }
  }
  add(survey.dates, position);
  return true;
}

function add(tally: Tally, position: number): void {
  if (tally.count++ === 0) tally.first = position;
}

function emptySurvey(): Survey {
  const none = (): Tally => ({ count: 0, first: -1 });
  return {
    present: 0,
    numerals: none(),
    numeralKinds: { any: none(), ambiguous: none(), ".": none(), ",": none() },
    percentages: 0,
    codeNumerals: none(),
    bareExponents: none(),
    bounds: 0,
    quantities: none(),
    dates: none(),
    openDates: none(),
    datesReadBy: { DMY: 0, MDY: 0, YMD: 0 },
    logicals: none(),
    initials: { T: 0, F: 0 },
    words: none(),
  };
}
