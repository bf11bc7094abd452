import { type Measured, measured } from "../../measured.js";
import { chiSquareUpperTail } from "../../numeric/distributions.js";
import { sum } from "../../numeric/moments.js";
import type { Test } from "../../stats/estimates.js";
import { ALLOWANCE } from "../allowance.js";
import { type Selection, tooFew } from "../selection.js";
import { deltaPoincarePoints, type Points } from "./points.js";

/** Clockwise from the top left of the delta Poincaré plot (Small 2012, section 2.9.3). */
const QUADRANT_NAMES = ["A", "B", "C", "D"] as const;
const SIGNIFICANCE = 0.05;

type QuadrantName = (typeof QUADRANT_NAMES)[number];

export interface Quadrant {
  name: QuadrantName;
  count: number;
  /** Pearson's, (X − E)/√E. NaN if all quadrants are empty. */
  residual: number;
  dominant: boolean;
}

export interface QuadrantBalance {
  quadrants: Quadrant[];
  /** χ² against equal shares; null if all quadrants are empty. */
  test: Test | null;
}

/** The share of pairs of successive differences with strictly opposite signs. */
export function swing(selection: Selection): Measured {
  const points = deltaPoincarePoints(selection);
  if (points.x.length < 1) return tooFew(selection, "3 successive intervals");
  const { A, C } = countQuadrants(points);
  return measured((A + C) / points.x.length);
}

export function quadrantBalance(points: Points): QuadrantBalance {
  const counts = countQuadrants(points);
  const expected = sum(Object.values(counts)) / QUADRANT_NAMES.length;
  const residuals = QUADRANT_NAMES.map((name) => (counts[name] - expected) / Math.sqrt(expected));
  const statistic = sum(residuals.map((residual) => residual * residual));
  const df = QUADRANT_NAMES.length - 1;
  const test = expected > 0 ? { statistic, df, p: chiSquareUpperTail(statistic, df) } : null;
  const isUnbalanced = test !== null && test.p < SIGNIFICANCE;
  const quadrants = QUADRANT_NAMES.map((name, i) => ({
    name,
    count: counts[name],
    residual: residuals[i],
    dominant: isUnbalanced && residuals[i] > 0,
  }));
  return { quadrants, test };
}

function countQuadrants({ x, y }: Points): Record<QuadrantName, number> {
  const counts = { A: 0, B: 0, C: 0, D: 0 };
  for (let i = 0; i < x.length; i++) {
    if (Math.abs(x[i]) <= ALLOWANCE || Math.abs(y[i]) <= ALLOWANCE) continue;
    if (y[i] > 0) counts[x[i] < 0 ? "A" : "B"]++;
    else counts[x[i] > 0 ? "C" : "D"]++;
  }
  return counts;
}
