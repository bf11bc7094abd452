import type { FileProblem } from "../../compute/refusal.js";
import type { RrSeries } from "../../compute/rhythm/rr-series.js";
import { faultyFile, fileRefusal, MAX_PROBLEMS, quoted } from "../file-refusal.js";
import { meaningOfName } from "./column-name.js";
import { differences, lowerMedian, plausibleReadings, type Reading } from "./plausible-readings.js";
import { problemAt, type RrValues } from "./rr-values.js";

const UNIT_NAMES = { ms: "ms", s: "seconds" };
const SERIES_NAMES = { intervals: "R-R intervals", times: "beat times" };
/** Beyond these, an interval is likelier to be in the other unit than to be an artefact or a gap. */
const SHORTEST_MS = 4;
const LONGEST_SECONDS = 200;
/** Sample counts at 250 to 360 Hz fall below this. */
const FAST_MEDIAN_MS = 375;
const LONGEST_PAUSE_MS = 10_000;
const SECONDS_PER_WEEK = 604_800;
const NOT_POSITIVE = "is not above zero, as an interval must be.";

/** Decides the unit, and whether the values are intervals or beat times, and gives the intervals in ms. */
export function interpretValues(values: RrValues, stated: Partial<Reading>): { series: RrSeries; notices: string[] } {
  const { unit, series } = chooseReading(values, stated);
  const ms = values.msIfIn[unit];
  const magnitude = series === "times" ? Math.abs(ms[ms.length - 1]) : 0;
  const intervals = (series === "times" ? differences(ms) : ms).map((value) => withoutFloatNoise(value, magnitude));
  refuseImpossibleIntervals(values, intervals, { unit, series }, stated.unit !== undefined);

  const notices: string[] = [];
  if (!stated.unit || !stated.series) {
    notices.push(`Read as ${SERIES_NAMES[series]} (--series) in ${UNIT_NAMES[unit]} (--unit).`);
  }
  if (!stated.unit && unit === "ms" && lowerMedian(intervals) < FAST_MEDIAN_MS) {
    notices.push("The rate is over 160 a minute. Check that the values are ms, not counts of samples.");
  }
  if (intervals.some((interval) => interval > LONGEST_PAUSE_MS)) {
    notices.push("An interval is over 10 s, which is likely a loss of signal. It counts unless `max` leaves it out.");
  }
  // A later start is a clock's time, such as seconds since 1970, and says nothing of the recording's own start.
  const start = series === "times" ? ms[0] / 1000 : 0;
  return { series: { intervals, firstBeatSeconds: start > 0 && start < SECONDS_PER_WEEK ? start : 0 }, notices };
}

function chooseReading(values: RrValues, stated: Partial<Reading>): Reading {
  const { name, cells } = values.column;
  const meaning = meaningOfName(name);
  if ((meaning.quantity === "rate" || meaning.quantity === "samples") && !stated.unit) {
    const quantity = meaning.quantity === "rate" ? "heart rates" : "counts of samples";
    throw faultyFile(`The header ${quoted(name ?? "")} suggests ${quantity}. If the values are ms or s, give --unit.`);
  }
  if (cells.length < (stated.series === "times" ? 2 : 1)) throw faultyFile("The file holds no R-R interval.");

  const readings = plausibleReadings(values, stated);
  const ofUnit = readings.filter(({ unit }) => stated.unit || !meaning.unit || unit === meaning.unit);
  const likely = ofUnit.length > 1 ? ofUnit.filter(({ series }) => series === meaning.quantity) : ofUnit;
  if (likely.length === 1) return likely[0];

  const sample = `The values begin ${cells.slice(0, 3).map(quoted).join(", ")}`;
  const described = readings.map(({ series, unit }) => `${SERIES_NAMES[series]} in ${UNIT_NAMES[unit]}`).join(" or ");
  if (ofUnit.length > 1) throw faultyFile(`${sample}, and may be ${described}. Give --series intervals or times.`);
  if (readings.length > 0) {
    throw faultyFile(`${sample}, like ${described}, but the header is ${quoted(name ?? "")}. Give --unit ms or s.`);
  }
  if (stated.series !== "times") {
    const isZeroStart = (i: number): boolean => i === 0 && values.msIfIn.ms[0] === 0 && !stated.series;
    refuseEach(values, values.msIfIn.ms, 0, (value, i) => (value > 0 || isZeroStart(i) ? undefined : NOT_POSITIVE));
  }
  const kinds = stated.series ? SERIES_NAMES[stated.series] : "R-R intervals or beat times";
  const units = stated.unit ? UNIT_NAMES[stated.unit] : "ms or seconds";
  const way = stated.unit ? "Check --unit and --series." : "If they are ms or s after all, give --unit.";
  throw faultyFile(`${sample}, unlike ${kinds} in ${units}. Convert heart rates or counts of samples first. ${way}`);
}

function refuseImpossibleIntervals(
  values: RrValues,
  intervals: Float64Array,
  { unit, series }: Reading,
  isUnitStated: boolean,
): void {
  refuseEach(values, intervals, series === "times" ? 1 : 0, (interval) => {
    if (series === "times")
      return interval > 0 && Number.isFinite(interval) ? undefined : "is not after the beat before it.";
    if (interval <= 0) return NOT_POSITIVE;
    if (isUnitStated || (unit === "ms" ? interval >= SHORTEST_MS : interval <= LONGEST_SECONDS * 1000))
      return undefined;
    return `seems not to be in ${UNIT_NAMES[unit]} as the others are. If it is, give --unit ${unit}.`;
  });
}

/** `offset` is the position in the column of the cell that gave the first number. */
function refuseEach(
  { column }: RrValues,
  numbers: Float64Array,
  offset: number,
  faultOf: (value: number, position: number) => string | undefined,
): void {
  const problems: FileProblem[] = [];
  for (let i = 0; i < numbers.length && problems.length <= MAX_PROBLEMS; i++) {
    const fault = faultOf(numbers[i], i);
    if (fault) problems.push(problemAt(column, i + offset, `${quoted(column.cells[i + offset])} ${fault}`));
  }
  if (problems.length > 0) throw fileRefusal(problems);
}

/** Takes a whole number of µs where only rounding error, in the file or from subtracting times, lies between. */
function withoutFloatNoise(ms: number, magnitude: number): number {
  const rounded = Math.round(ms * 1000) / 1000;
  return Math.abs(ms - rounded) <= Math.max(1e-10, 4 * Number.EPSILON * magnitude) ? rounded : ms;
}
