import type { Warning } from "../../../compute/warning.js";

/** The usual rule for trusting the χ² distribution, and the one by which R warns. */
const SMALLEST_EXPECTED_COUNT = 5;

export function smallCountWarnings(expected: number[][], table: string): Warning[] {
  const cells = expected.flat();
  const small = cells.filter((count) => count < SMALLEST_EXPECTED_COUNT).length;
  if (small === 0) return [];
  const message =
    `In ${table}, the expected count is below ${SMALLEST_EXPECTED_COUNT} in ${small} of ${cells.length} cells, ` +
    "so the χ² p-value may be off. The fisherP of a crossTable is exact.";
  return [{ code: "SMALL_EXPECTED_COUNTS", message }];
}
