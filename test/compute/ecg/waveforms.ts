export const sine = (hertz, rate, seconds, phase = 1) =>
  Float64Array.from({ length: Math.round(rate * seconds) }, (_, i) =>
    Math.sin((2 * Math.PI * hertz * i) / rate + phase),
  );

/** The greatest difference, leaving out `margin` samples at each end. `expected` may be one number. */
export function greatestError(actual, expected, margin = 0) {
  let greatest = 0;
  for (let i = margin; i < actual.length - margin; i++) {
    greatest = Math.max(greatest, Math.abs(actual[i] - (typeof expected === "number" ? expected : expected[i])));
  }
  return greatest;
}
