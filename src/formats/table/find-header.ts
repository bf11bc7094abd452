import { isUsualMissingCode } from "../text/missing-codes.js";
import { isNumeral } from "../text/numerals.js";
import { parseDateText } from "./dates.js";

const MOST_TITLE_ROWS = 30;

/** The position of the header among a table's first rows, none of them blank. What lies above it is a title. */
export function findHeader(rows: { cells: string[]; row: number }[]): number {
  const usualLength = commonestLength(rows.map(({ cells }) => cells));
  const width = Math.max(...rows.map(({ cells }) => (cells.length === usualLength ? extent(cells) : 0)));
  const top = rows.slice(0, MOST_TITLE_ROWS + 1);
  const first = top.findIndex(({ cells }) => !isPlainTitle(cells, width));
  if (first === -1) return 0;

  // A title may have several cells. It is passed over only for a row that can be nothing but names.
  for (let i = first + 1; i < top.length; i++) {
    const above = top[i - 1];
    const isSetApart = top[i].row > above.row + 1 && rows[i + 1]?.cells.some(isValue);
    if (extent(above.cells) >= width && !(isSetApart && i === first + 1)) break;
    if (extent(top[i].cells) >= width) return isAllNames(top[i].cells) && hasDataBelow(rows, i) ? i : first;
    if (filledCount(top[i].cells) > Math.max(2, width / 2)) break;
  }
  return first;
}

/** Of equally common lengths, the one that got there last, since titles come first. */
export function commonestLength(rows: string[][]): number {
  const counts = new Map<number, number>();
  let commonest = 0;
  for (const { length } of rows) {
    const count = (counts.get(length) ?? 0) + 1;
    counts.set(length, count);
    if (count >= (counts.get(commonest) ?? 0)) commonest = length;
  }
  return commonest;
}

/** The number of cells up to the last that has something in it. */
export function extent(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** A numeral or a date, which a column's name seldom is. */
export function isValue(cell: string): boolean {
  return isNumeral(cell) || parseDateText(cell) !== undefined;
}

function isPlainTitle(cells: string[], width: number): boolean {
  if (/^#(\s\D|#)/.test(cells[0]) && (extent(cells) !== width || width === 1)) return true;
  // R's header for row names and one variable has a single name too, in the last place.
  return filledCount(cells) === 1 && extent(cells) < width;
}

function isAllNames(cells: string[]): boolean {
  const names = cells.slice(cells[0] === "" ? 1 : 0, extent(cells));
  return names.every((name) => !isUsualMissingCode(name) && !isValue(name));
}

/** Without a value below it, a row of words may as well be data under a header that is too short. */
function hasDataBelow(rows: { cells: string[] }[], position: number): boolean {
  return rows.slice(position + 1).some(({ cells }) => cells.some(isValue));
}

function filledCount(cells: string[]): number {
  return cells.filter(Boolean).length;
}
