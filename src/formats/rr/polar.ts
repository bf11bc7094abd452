import { faultyFile } from "../file-refusal.js";
import type { RrColumn } from "./rr-column.js";

/** In place of a number of seconds between heart rates, this value of `Interval` marks an R-R recording. */
const BEAT_BY_BEAT = "238";

export function isPolar(lines: string[]): boolean {
  return sectionStart(lines, "[params]") !== -1;
}

/** The intervals of a Polar `.hrm` file, in ms. */
export function polarColumn(lines: string[]): RrColumn {
  const params = section(lines, "[params]");
  const position = params.cells.findIndex((line) => /^interval\s*=/i.test(line));
  if (position === -1) throw faultyFile("The Polar file has no Interval setting to show that it holds R-R intervals.");
  if (params.cells[position].split("=")[1].trim() !== BEAT_BY_BEAT) {
    const cause = `The Polar file holds heart rates or lap times, not R-R intervals (Interval=${BEAT_BY_BEAT}).`;
    throw faultyFile(`${cause} Export a recording made in R-R mode.`, params.lines[position]);
  }
  const data = section(lines, "[hrdata]");
  if (data.cells.length === 0) throw faultyFile("The Polar file has no intervals under [HRData].");
  // Speed, cadence and altitude may follow the interval.
  return { cells: data.cells.map((line) => line.split(/\s/)[0]), lines: data.lines };
}

function sectionStart(lines: string[], heading: string): number {
  return lines.findIndex((line) => line.includes("[") && line.trim().toLowerCase() === heading);
}

function section(lines: string[], heading: string): RrColumn {
  const found: RrColumn = { cells: [], lines: [] };
  const start = sectionStart(lines, heading);
  if (start === -1) return found;
  for (let i = start + 1; i < lines.length; i++) {
    const line = lines[i].trim();
    if (line.startsWith("[")) break;
    if (line === "") continue;
    found.cells.push(line);
    found.lines.push(i + 1);
  }
  return found;
}
