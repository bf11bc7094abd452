import { expect } from "vitest";
import { captureRefusal } from "../../src/compute/refusal.js";

/** The `BAD_FILE` refusal that `read` must throw. */
export function refusalOf(read: () => unknown) {
  const outcome = captureRefusal(read);
  if (!("refusal" in outcome)) throw new Error("The file was read, not refused.");
  expect(outcome.refusal.code).toBe("BAD_FILE");
  const problems = outcome.refusal.details.problems ?? [];
  return { message: outcome.refusal.message, problems, rows: problems.map(({ row }) => row) };
}
