import { expect, test } from "vitest";
import { cohenKappa } from "../../../../src/compute/stats/agreement/kappa.js";
import { mcnemarTest } from "../../../../src/compute/stats/agreement/mcnemar.js";
import { countPairs } from "../../../../src/compute/stats/agreement/paired-counts.js";
import reference from "../../../reference/comparison-kernels.json" with { type: "json" };

test("pairs are counted by cell", () => {
  const counts = countPairs(Float64Array.of(1, 0, 1, 1, 0, 1), Float64Array.of(0, 1, 0, 1, 1, 0));
  expect(counts).toEqual({ both: 1, onlyA: 3, onlyB: 2, neither: 0 });
});

test("each method by hand, with 4 discordant pairs one way and 1 the other", () => {
  const by = (method) => mcnemarTest({ onlyA: 4, onlyB: 1 }, method);
  expect(by("ASYMPTOTIC").statistic).toBe(9 / 5);
  expect(by("CORRECTED").statistic).toBe(4 / 5);
  expect(by("EXACT").p).toBeCloseTo(12 / 32, 12);
  expect(by("MID_P").p).toBeCloseTo(7 / 32, 12);
});

test("AUTO corrects below 25 discordant pairs", () => {
  expect(mcnemarTest({ onlyA: 20, onlyB: 4 }, "AUTO").method).toBe("CORRECTED");
  expect(mcnemarTest({ onlyA: 20, onlyB: 5 }, "AUTO").method).toBe("ASYMPTOTIC");
});

test("equal counts are still corrected, and none give no test", () => {
  expect(mcnemarTest({ onlyA: 1, onlyB: 1 }, "CORRECTED").statistic).toBe(0.5);
  expect(mcnemarTest({ onlyA: 3, onlyB: 3 }, "EXACT").p).toBe(1);
  expect(mcnemarTest({ onlyA: 0, onlyB: 0 }, "EXACT")).toEqual({ method: "EXACT", statistic: NaN, p: NaN });
});

test.each(reference.mcnemar)("$onlyA against $onlyB gives R's p-values", ({ p, ...counts }) => {
  for (const [method, expected] of Object.entries(p))
    expect(mcnemarTest(counts, method).p / expected).toBeCloseTo(1, 7);
});

test("kappa by hand: 70% agree, and 50% would by chance", () => {
  expect(cohenKappa({ both: 20, onlyA: 5, onlyB: 10, neither: 15 })).toBeCloseTo(0.4, 12);
  expect(cohenKappa({ both: 9, onlyA: 0, onlyB: 0, neither: 0 })).toBeNaN();
});
