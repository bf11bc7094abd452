import { lowPass } from "../../../../src/compute/ecg/filters/zero-phase.js";
import { Random } from "../../../../src/compute/numeric/random.js";

export const RATE = 250;

const white = (length, seed) => {
  const random = new Random(seed);
  return new Float64Array(length).map(() => random.normal(0, 0.2));
};

/** What an electrode with no heart behind it may record, in mV at `RATE`. */
export const NOISES = {
  white,
  brown(length, seed) {
    let level = 0;
    return white(length, seed).map((step) => (level += step / 5));
  },
  slow: (length, seed) => lowPass(white(length, seed), RATE, 5),
  mains: (length, seed) =>
    white(length, seed).map((hiss, i) => hiss / 20 + Math.sin(seed + (2 * Math.PI * 50 * i) / RATE)),
};
