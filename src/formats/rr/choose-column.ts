import { captureRefusal } from "../../compute/refusal.js";
import { faultyFile, quoted } from "../file-refusal.js";
import { isNumeral } from "../text/numerals.js";
import { compareWithClock } from "./clock.js";
import { meaningOfName } from "./column-name.js";
import { plausibleReadings } from "./plausible-readings.js";
import type { RrColumn, RrOptions, RrSeriesKind } from "./rr-column.js";
import { parseValues } from "./rr-values.js";

const NAMES_IN_MESSAGE = 12;

/** The stated column; else the only one named as intervals, or with numbers, or, unnamed, with numbers that fit. */
export function chooseColumn(columns: RrColumn[], options: RrOptions): { column: RrColumn; notices: string[] } {
  if (columns.length === 0) throw faultyFile("The file holds no values.");
  refuseSeveralPatients(columns);
  if (options.column !== undefined) return { column: statedColumn(columns, options.column), notices: [] };
  if (columns.length === 1) return { column: columns[0], notices: [] };

  const series = options.series ?? "intervals";
  const numeric = columns.filter(({ cells }) => cells.slice(0, 100).some(isNumeral));
  const measured = numeric.filter((column) => !isCounter(column));
  const named = numeric.filter(({ name }) => meaningOfName(name).quantity === series);
  const unnamed = (): RrColumn[] => measured.filter((column) => !column.name && couldBe(column, series, options));
  const candidates = named.length > 0 ? named : measured.length === 1 ? measured : unnamed();
  const doubt = `The file has ${listColumns(columns)}. Name the one that holds the beats with --column, or put one value a line.`;
  if (candidates.length !== 1) throw faultyFile(doubt);

  const [column] = candidates;
  const notices = [`Column ${column.name ? quoted(column.name) : columns.indexOf(column) + 1} was read (--column).`];
  const clock = measured.find(
    (other) =>
      other !== column && (other.name ? meaningOfName(other.name).quantity === "times" : couldBe(other, "times", {})),
  );
  const agreement = clock && series === "intervals" ? compareWithClock(column, clock) : undefined;
  if (agreement === "resampled") {
    throw faultyFile("The times advance evenly, so the rows seem resampled. If each is one beat, give --column.");
  }
  // An unnamed column that does not add up to the times may be anything, such as amplitudes.
  if (agreement === "unrelated" && !column.name) throw faultyFile(doubt);
  if (agreement === "gaps") {
    notices.push("The times show beats missing between rows. The intervals on either side were joined all the same.");
  }
  return { column, notices };
}

function statedColumn(columns: RrColumn[], stated: string): RrColumn {
  const exact = columns.filter(({ name }) => name === stated);
  const matches = exact.length > 0 ? exact : columns.filter(({ name }) => name?.toLowerCase() === stated.toLowerCase());
  const column =
    matches.length === 1 ? matches[0] : /^[1-9]\d*$/.test(stated) ? columns.at(Number(stated) - 1) : undefined;
  if (column) return column;
  throw faultyFile(`--column ${quoted(stated)} does not pick one column: the file has ${listColumns(columns)}.`);
}

function listColumns(columns: RrColumn[]): string {
  if (!columns.some(({ name }) => name))
    return `${columns.length} unnamed ${columns.length === 1 ? "column" : "columns"}`;
  const names = columns.slice(0, NAMES_IN_MESSAGE).map(({ name }) => quoted(name ?? ""));
  return `the columns ${names.join(", ")}${columns.length > NAMES_IN_MESSAGE ? ", …" : ""}`;
}

/** 1, 2, 3, … numbers the rows, though it could be read as beats a second apart. */
function isCounter({ cells }: RrColumn): boolean {
  return cells.every((cell, i) => cell === String(Number(cells[0]) + i));
}

function couldBe(column: RrColumn, series: RrSeriesKind, { unit }: RrOptions): boolean {
  // Judged by its numerals alone, so that a slip is reported in this column and does not pass the choice to another.
  const outcome = captureRefusal(() => parseValues({ ...column, cells: column.cells.filter(isNumeral) }));
  if (!("value" in outcome)) return false;
  const readings = plausibleReadings(outcome.value, {});
  return readings.some((reading) => reading.series === series && (!unit || reading.unit === unit));
}

function refuseSeveralPatients(columns: RrColumn[]): void {
  for (const { name, cells, lines } of columns.length > 1 ? columns : []) {
    if (meaningOfName(name).quantity !== "patient" || cells[0] !== cells[1]) continue;
    const change = cells.findIndex((cell) => cell !== cells[0] && cell !== "");
    if (change === -1) continue;
    const finding = `Column ${quoted(name ?? "")} changes from ${quoted(cells[0])} to ${quoted(cells[change])}`;
    throw faultyFile(`${finding}. Give each recording a file of its own.`, lines[change]);
  }
}
