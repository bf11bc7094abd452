import { Refusal } from "../../refusal.js";

/** Paper runs at 10 mm a mV and 25 mm a second. */
const SCALES = {
  MV_MS: { perMillivolt: 1, milliseconds: 1 },
  MM: { perMillivolt: 10, milliseconds: 40 },
  MM_MS: { perMillivolt: 10, milliseconds: 1 },
};
export type ManualUnits = keyof typeof SCALES;

const LARGEST_MILLIVOLTS = 8;
const SHORTEST_QRS = 20;
const LONGEST_QRS = 400;

/** A manual amplitude in mV. A wave below the baseline may be written with its sign. */
export function manualAmplitude(name: string, value: number, units: ManualUnits, isDownward: boolean): number {
  const millivolts = (isDownward ? Math.abs(value) : value) / SCALES[units].perMillivolt;
  if (millivolts >= 0 && millivolts <= LARGEST_MILLIVOLTS) return millivolts;
  throw implausible(name, value, `${millivolts} mV`, `0 to ${LARGEST_MILLIVOLTS}`);
}

/** A manual QRS duration in ms. */
export function manualDuration(name: string, value: number, units: ManualUnits): number {
  const milliseconds = value * SCALES[units].milliseconds;
  if (milliseconds >= SHORTEST_QRS && milliseconds <= LONGEST_QRS) return milliseconds;
  throw implausible(name, value, `${milliseconds} ms`, `${SHORTEST_QRS} to ${LONGEST_QRS}`);
}

/** In the wrong unit only some of a column's values would stand out, and the rest would give wrong numbers. */
function implausible(name: string, value: number, reading: string, range: string): Refusal {
  const advice = "Check `units`, or correct or leave out that measurement.";
  return new Refusal(
    "BAD_VALUE",
    `\`${name}\` has the value ${value}, read as ${reading}: outside ${range}. ${advice}`,
  );
}
