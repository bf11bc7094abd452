import fc from "fast-check";
import { expect, test } from "vitest";
import { dfaAlpha1, dfaAlpha2 } from "../../../src/compute/rhythm/detrended-fluctuation.js";
import { arbitraryRuns, average, sampleSd, select, total, whiteNoise, withGaps } from "./simulated-series.js";

function fitLine(x, y) {
  const [meanX, meanY] = [average(x), average(y)];
  const slope = total(x.map((v, i) => (v - meanX) * (y[i] - meanY))) / total(x.map((v) => (v - meanX) ** 2));
  return { slope, residuals: y.map((v, i) => v - meanY - slope * (x[i] - meanX)) };
}

function exponentOf(squaredFluctuation, smallest, largest) {
  const sizes = Array.from({ length: largest - smallest + 1 }, (_, i) => smallest + i);
  const logFluctuations = sizes.map((n) => Math.log(squaredFluctuation(n)) / 2);
  return fitLine(sizes.map(Math.log), logFluctuations).slope;
}

function cumulative(values) {
  let sum = 0;
  return values.map((value) => {
    sum += value;
    return sum;
  });
}

const plainSquaredFluctuation = (runs) => (size) => {
  const centre = average(runs.flat());
  const residuals = runs.flatMap((run) => {
    const profile = cumulative(run.map((interval) => interval - centre));
    const boxes = Array.from({ length: run.length / size }, (_, i) => profile.slice(i * size, (i + 1) * size));
    return boxes.flatMap((box) => fitLine([...box.keys()], box).residuals);
  });
  return average(residuals.map((residual) => residual ** 2));
};

test("equals the plain definition, with no box across a gap", () => {
  const property = (runs) => {
    fc.pre(sampleSd(runs.flat()) > 1);
    for (const [alpha, smallest, largest] of [
      [dfaAlpha1, 4, 16],
      [dfaAlpha2, 16, 64],
    ]) {
      const { value, missingBecause } = alpha(withGaps(runs));
      if (total(runs.map((run) => Math.floor(run.length / largest))) < 4) expect(missingBecause).toMatch(/4 boxes/);
      else expect(value).toBeCloseTo(exponentOf(plainSquaredFluctuation(runs), smallest, largest), 9);
    }
  };
  fc.assert(fc.property(arbitraryRuns(250), property), { seed: 3, numRuns: 20 });
});

test("a steady drift, worked by hand", () => {
  // The profile is i²/2, whose mean square about a line over n points is (n² − 1)(n² − 4)/720.
  const drift = select(Array.from({ length: 300 }, (_, i) => 600 + i));
  const expected = exponentOf((n) => ((n * n - 1) * (n * n - 4)) / 720, 4, 16);
  expect(dfaAlpha1(drift).value).toBeCloseTo(expected, 12);
});

test("white noise gives 0.5, and in small boxes the known excess", () => {
  // The expected F² is (n² − 4)/(15 n), which makes α1 0.58.
  const noise = select(whiteNoise(60_000, 1).map((value) => 800 + 40 * value));
  const expected = exponentOf((n) => (n * n - 4) / (15 * n), 4, 16);
  expect(dfaAlpha1(noise).value).toBeCloseTo(expected, 1.7);
  expect(dfaAlpha2(noise).value).toBeCloseTo(0.5, 1.3);
});

test("1/f noise gives 1, and a random walk 1.5", () => {
  // Autoregressions of equal variance, one for each octave of time constants, add up to 1/f.
  const pink = new Float64Array(30_000).fill(800);
  for (let octave = -1; octave < 11; octave++) {
    const memory = Math.exp(-(2 ** -octave));
    let state = 0;
    whiteNoise(pink.length, octave + 2).forEach((noise, i) => {
      state = memory * state + Math.sqrt(1 - memory ** 2) * noise;
      pink[i] += 10 * state;
    });
  }
  expect(dfaAlpha2(select(pink)).value).toBeCloseTo(1, 1);
  const walk = select(cumulative(whiteNoise(60_000, 2)).map((value) => 2000 + value));
  expect(dfaAlpha1(walk).value).toBeCloseTo(1.5, 1.3);
  expect(dfaAlpha2(walk).value).toBeCloseTo(1.5, 1);
});
