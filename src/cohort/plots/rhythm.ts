import { histogram } from "../../compute/rhythm/histogram.js";
import { maximumDensityCurve } from "../../compute/rhythm/poincare/compactness.js";
import { densityCells } from "../../compute/rhythm/poincare/density.js";
import { deltaPoincarePoints, type Points, poincarePoints, thinPoints } from "../../compute/rhythm/poincare/points.js";
import { quadrantBalance } from "../../compute/rhythm/poincare/quadrants.js";
import { type Selection, tooFew } from "../../compute/rhythm/selection.js";
import type { PlotDefinition } from "../indices/definition.js";
import type { Parameter } from "../indices/parameters.js";
import { binningParameters, checkBinning } from "../indices/rhythm/binning.js";
import { rhythmPlot } from "../indices/rhythm/family.js";
import { searchParameter } from "../indices/rhythm/poincare.js";

const maxPoints = {
  type: "Int",
  default: 10_000,
  atLeast: 1,
  atMost: 200_000,
  description: "If there are more points, this many are drawn from all parts of the recording, the same each time.",
} satisfies Parameter;

export const rhythmPlots: PlotDefinition[] = [
  rhythmPlot({
    name: "histogram",
    returns: "RrHistogram",
    description: "The histogram of the intervals, from which beat limits are chosen.",
    parameters: binningParameters,
    check: checkBinning,
    compute: ({ intervals, emptyBecause }, binning) => ({
      total: intervals.length,
      bins: histogram(intervals, binning),
      missingBecause: emptyBecause,
    }),
  }),
  rhythmPlot({
    name: "poincare",
    returns: "PoincarePlot",
    description: "The Poincaré plot: each interval with the next.",
    parameters: { maxPoints },
    compute(selection, { maxPoints }) {
      const points = poincarePoints(selection);
      return { ...totalOf(points, selection, 2), ...thinPoints(points, maxPoints) };
    },
  }),
  rhythmPlot({
    name: "poincareDensity",
    returns: "PoincareDensity",
    description: "All the Poincaré points, counted in the square cells of a grid that starts at 0.",
    parameters: { cellWidth: { type: "Float", default: 10, atLeast: 5, description: "A cell's side, in ms." } },
    compute(selection, { cellWidth }) {
      const points = poincarePoints(selection);
      return { ...totalOf(points, selection, 2), cellWidth, cells: densityCells(points, cellWidth) };
    },
  }),
  rhythmPlot({
    name: "maximumDensity",
    returns: "MaximumDensityCurve",
    description: "The Poincaré plot's densest square of each size: the curve that `compactness` integrates.",
    parameters: { search: searchParameter },
    compute: (selection, { search }) => maximumDensityCurve(selection, search),
  }),
  rhythmPlot({
    name: "deltaPoincare",
    returns: "DeltaPoincarePlot",
    description: "Each successive difference with the next, and the balance of the four quadrants.",
    parameters: { maxPoints },
    compute(selection, { maxPoints }) {
      const points = deltaPoincarePoints(selection);
      return { ...totalOf(points, selection, 3), ...thinPoints(points, maxPoints), ...quadrantBalance(points) };
    },
  }),
];

function totalOf(
  { x }: Points,
  selection: Selection,
  intervalsAPoint: number,
): { total: number; missingBecause?: string } {
  if (x.length > 0) return { total: x.length };
  return { total: 0, missingBecause: tooFew(selection, `${intervalsAPoint} successive intervals`).missingBecause };
}
