export type DateOrder = "DMY" | "MDY" | "YMD";

/** A cell in the shape of a date, which need not be a day of the calendar. */
export interface DateText {
  /** In the order written, or year, month, day where the cell shows its own order. */
  parts: [number, number, number];
  /** The orders that its shape leaves open. Absent if it shows its own. */
  orders?: DateOrder[];
  hasShortYear: boolean;
  /** A time other than midnight follows the date. */
  hasTime: boolean;
}

/** Spreadsheets read a two-digit year as one of the hundred years from this. */
export const FIRST_SHORT_YEAR = 1930;

const MONTHS = "january february march april may june july august september october november december".split(" ");
const MS_PER_DAY = 86_400_000;
const LONGEST_DATE = 60;
const TIME = /(?:T|,? +|:)(\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?)(?: ?([AP]M))?(?: ?(?:Z|UTC|GMT|[+-]\d\d(?::?\d\d)?))?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?<month>[a-z]{3,9})[.,]?[-/ ]?(?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<month>[a-z]{3,9})\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?,?[-/ ](?<year>\d{4}|\d\d)$/i;
const YEAR_THEN_NAME = /^(?<year>\d{4})[-/ ](?<month>[a-z]{3,9})[-/ ](?<day>\d\d?)$/i;

/** The date is taken as written: a time or a time zone after it never moves it. */
export function parseDateText(cell: string): DateText | undefined {
  if (cell.length < 6 || cell.length > LONGEST_DATE) return undefined;
  const time = cell.includes(":") ? TIME.exec(cell) : null;
  const text = (time ? cell.slice(0, time.index) : cell).replace(WEEKDAY, "");
  const hasTime = time !== null && /[1-9]/.test(/am/i.test(time[2] ?? "") ? time[1].replace(/^12/, "") : time[1]);

  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) {
    return { parts: [Number(yearFirst[1]), Number(yearFirst[3]), Number(yearFirst[4])], hasShortYear: false, hasTime };
  }
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) {
    const [, first, separator, second, last] = yearLast;
    const hasShortYear = last.length === 2;
    // 1.2.10 is a version or a section number.
    if (hasShortYear && separator === "." && text.length < 8) return undefined;
    const orders: DateOrder[] = hasShortYear && separator === "-" ? ["DMY", "MDY", "YMD"] : ["DMY", "MDY"];
    return { parts: [Number(first), Number(second), Number(last)], orders, hasShortYear, hasTime };
  }
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text) ?? YEAR_THEN_NAME.exec(text))?.groups;
  if (!named) return undefined;
  const month = MONTHS.findIndex((name) => name.startsWith(named.month.toLowerCase())) + 1;
  if (month === 0) return undefined;
  return { parts: [Number(named.year), month, Number(named.day)], hasShortYear: named.year.length === 2, hasTime };
}

/** Days since 1970-01-01, or NaN if there is no such day. `order` matters only where the cell leaves it open. */
export function daysOf({ parts: [first, second, last], orders, hasShortYear }: DateText, order: DateOrder): number {
  const fullYear = (year: number): number =>
    hasShortYear ? FIRST_SHORT_YEAR + ((year + 100 - (FIRST_SHORT_YEAR % 100)) % 100) : year;
  if (!orders || order === "YMD") return calendarDay(fullYear(first), second, last);
  return order === "DMY" ? calendarDay(fullYear(last), second, first) : calendarDay(fullYear(last), first, second);
}

/** A date written as a number: 20240313, or a spreadsheet's count of days, 45364. NaN for anything else. */
export function daysOfNumeral(cell: string): number {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(cell);
  if (compact) return calendarDay(Number(compact[1]), Number(compact[2]), Number(compact[3]));
  // Fewer digits might be a year.
  const serial = /^([1-9]\d{4})([.,]\d+)?$/.exec(cell);
  return serial ? calendarDay(1899, 12, 30) + Number(serial[1]) : Number.NaN;
}

function calendarDay(year: number, month: number, day: number): number {
  if (year < 1000 || month < 1 || month > 12 || day < 1) return Number.NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time / MS_PER_DAY : Number.NaN;
}
