/** An index of one recording: a finite number, or the reason why there is none. */
export type Measured = { value: number; missingBecause?: undefined } | { value: null; missingBecause: string };

export function measured(value: number): Measured {
  return Number.isFinite(value) ? { value } : missing("The index is not defined for this recording.");
}

export function missing(missingBecause: string): Measured {
  return { value: null, missingBecause };
}
