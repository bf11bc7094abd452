/**
 * Allowed, in ms, in every comparison with a threshold or a bin edge. At 360 Hz a difference of exactly 50 ms is
 * common, and rounding must not decide on which side of 50 it falls.
 */
export const ALLOWANCE = 1e-9;

/** The number of the bin that holds `ms`, for bins that start at 0. A value on an edge belongs to the bin above. */
export function binOf(ms: number, width: number): number {
  return Math.floor((ms + ALLOWANCE) / width);
}
