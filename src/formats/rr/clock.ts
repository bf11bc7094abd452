import { captureRefusal } from "../../compute/refusal.js";
import { differences, plausibleReadings } from "./plausible-readings.js";
import type { RrColumn, RrSeriesKind } from "./rr-column.js";
import { parseValues } from "./rr-values.js";

export type ClockAgreement = "agrees" | "gaps" | "resampled" | "unrelated";

const TOLERANCE = 0.05;
const FEWEST_ROWS_TO_SHOW_RESAMPLING = 20;

/** Whether a column of times advances by the intervals beside it. Undefined if either cannot be read. */
export function compareWithClock(intervalColumn: RrColumn, clock: RrColumn): ClockAgreement | undefined {
  const intervals = inMs(intervalColumn, "intervals");
  const times = inMs(clock, "times");
  if (!intervals || !times) return undefined;
  const steps = differences(times);
  const isEven = steps.every((step) => Math.abs(step - steps[0]) < 1e-3);
  const varies = intervals.some((interval) => Math.abs(interval - steps[0]) > TOLERANCE * steps[0]);
  if (isEven && varies && steps.length >= FEWEST_ROWS_TO_SHOW_RESAMPLING) return "resampled";

  // A row's time may be that of its interval's start or of its end.
  const matching = (shift: number): number =>
    steps.filter((step, i) => Math.abs(step - intervals[i + shift]) <= TOLERANCE * step).length;
  if (Math.max(matching(0), matching(1)) < 0.75 * steps.length) return "unrelated";
  return steps.some((step, i) => step > 1.5 * Math.max(intervals[i], intervals[i + 1])) ? "gaps" : "agrees";
}

function inMs(column: RrColumn, series: RrSeriesKind): Float64Array | undefined {
  const outcome = captureRefusal(() => parseValues(column));
  if (!("value" in outcome)) return undefined;
  const reading = plausibleReadings(outcome.value, { series }).at(0);
  return reading && outcome.value.msIfIn[reading.unit];
}
