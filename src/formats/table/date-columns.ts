import type { NumericColumn } from "../../compute/column.js";
import { quoted } from "../file-refusal.js";
import type { ColumnReading } from "./column-reading.js";
import { type DateOrder, daysOf, daysOfNumeral, FIRST_SHORT_YEAR, parseDateText } from "./dates.js";

const ORDER_NAMES = { DMY: "day, month, year", MDY: "month, day, year", YMD: "year, month, day" };
const ORDERS: DateOrder[] = ["DMY", "MDY", "YMD"];

/** A file has one date order: the stated one, else the one that reads more of its dates than any other. */
export function chooseDateOrder(
  readings: ColumnReading[],
  stated: DateOrder | undefined,
): { order: DateOrder; notices: string[] } {
  const open = readings.filter(({ survey }) => survey.openDates.count > 0);
  if (open.length === 0) return { order: stated ?? "DMY", notices: [] };
  const counts = ORDERS.map((order) => open.reduce((total, { survey }) => total + survey.datesReadBy[order], 0));
  const best = stated ? [stated] : ORDERS.filter((_, i) => counts[i] === Math.max(...counts));
  if (best.length === 1) return { order: best[0], notices: [`Date order: ${ORDER_NAMES[best[0]]} (--date-order).`] };

  const options = best.map((order) => `--date-order ${order}`).join(" or ");
  for (const reading of open) {
    const { first } = reading.survey.openDates;
    const example = quoted(reading.source.cells()[first]);
    reading.refuse(`The file does not settle the order of day and month in ${example}. Give ${options}.`, first);
  }
  return { order: best[0], notices: [] };
}

export function readDates(reading: ColumnReading, order: DateOrder): NumericColumn {
  const cells = reading.source.cells();
  const values = new Float64Array(cells.length).fill(Number.NaN);
  const first: { time?: number; shortYear?: number; serial?: number } = {};

  for (const [i, cell] of cells.entries()) {
    if (reading.isMissing(cell)) continue;
    const date = parseDateText(cell);
    values[i] = date ? daysOf(date, order) : daysOfNumeral(cell);
    if (date?.hasTime) first.time ??= i;
    if (date?.hasShortYear) first.shortYear ??= i;
    if (Number.isNaN(values[i])) {
      if (!date) reading.refuseCell(cell, i, "a date");
      else if (!date.orders) reading.refuse(`${quoted(cell)} is not a day of the calendar.`, i);
      else reading.refuse(`${quoted(cell)} is no date in the file's order, ${ORDER_NAMES[order]} (--date-order).`, i);
    } else if (!date && !reading.statedType) {
      // Stata and SAS count their days from another year, so a number is a date only on the user's word.
      const way = `If it is a spreadsheet's count of days, or YYYYMMDD, give ${reading.typeOption("date")}.`;
      reading.refuse(`${quoted(cell)} is a number, not a date. ${way}`, i);
    } else if (!date && !/^\d{8}$/.test(cell)) first.serial ??= i;
  }

  if (first.time !== undefined) {
    reading.notice(`times of day were dropped, as from ${reading.cite(first.time)}. Each date is as written.`);
  }
  if (first.shortYear !== undefined) {
    const years = `${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}`;
    reading.notice(`two-digit years, such as ${reading.cite(first.shortYear)}, were read as ${years}.`);
  }
  if (first.serial !== undefined) {
    reading.notice(`numbers such as ${reading.cite(first.serial)} were read as a spreadsheet's days since 1899-12-30.`);
  }
  return { type: "date", values };
}
