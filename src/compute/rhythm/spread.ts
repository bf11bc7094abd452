import { standardDeviation } from "../numeric/moments.js";
import { ALLOWANCE } from "./allowance.js";

export function extent(values: Float64Array): { lowest: number; highest: number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  return { lowest, highest };
}

/** Whether the values, in ms, differ by no more than rounding. */
export function isConstant(values: Float64Array): boolean {
  const { lowest, highest } = extent(values);
  return highest - lowest <= ALLOWANCE;
}

/** The SD of values in ms. Exactly 0 for a paced rhythm, so that nothing is ever scaled by rounding error. */
export function spread(values: Float64Array): number {
  return isConstant(values) ? 0 : standardDeviation(values);
}
