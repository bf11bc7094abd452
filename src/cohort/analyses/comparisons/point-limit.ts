import { Refusal } from "../../../compute/refusal.js";

const MOST_POINTS = 250_000;

export interface PointRequest {
  atMost?: number | null;
}

/** How many of a plot's points to give. */
export function pointCount(available: number, { atMost }: PointRequest): number {
  if (typeof atMost === "number" && atMost < 2) {
    throw new Refusal("BAD_ARGUMENT", `\`atMost\` must be at least 2; it is ${atMost}.`);
  }
  const count = Math.min(available, atMost ?? available);
  if (count <= MOST_POINTS) return count;
  const cause = `That would be ${count} points, and the limit is ${MOST_POINTS}.`;
  throw new Refusal("LIMIT_EXCEEDED", `${cause} Thin them, as in points(atMost: 1000).`);
}
