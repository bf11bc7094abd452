import { Refusal } from "../../../compute/refusal.js";
import { criticalValue } from "../../../compute/stats/coefficient.js";
import { curveAt, curveSteps, type SurvivalCurve, type SurvivalPoint } from "../../../compute/stats/survival/curve.js";

export const MOST_CURVES = 200;
/** Over all the curves of a field. */
export const MOST_POINTS = 200_000;

/** Each part answers for all curves at once, in their order. `source` says which curves, if there is a choice. */
export type CurveParts<Fitted, Source> = {
  steps(fitted: Fitted, args: { source: Source }): SurvivalPoint[][];
  at(fitted: Fitted, args: { source: Source; times: number[] }): SurvivalPoint[][];
};

export function curveParts<Fitted extends { args: { level: number } }, Source>(
  curvesOf: (fitted: Fitted, source: Source) => Iterable<SurvivalCurve>,
): CurveParts<Fitted, Source> {
  return {
    steps: (fitted, { source }) =>
      limitedPoints(
        curvesOf(fitted, source),
        ({ events, censored }) => events.reduce((count, ended, t) => count + Number(ended + censored[t] > 0), 0),
        (curve) => curveSteps(curve, criticalValue(fitted.args.level)),
      ),
    at: (fitted, { source, times }) =>
      limitedPoints(
        curvesOf(fitted, source),
        () => times.length,
        (curve) => curveAt(curve, times, criticalValue(fitted.args.level)),
      ),
  };
}

/** Each curve's points, counted before they are made. */
export function limitedPoints<Curve, Point>(
  curves: Iterable<Curve>,
  countOf: (curve: Curve) => number,
  pointsOf: (curve: Curve) => Point[],
): Point[][] {
  let total = 0;
  return Array.from(curves, (curve) => {
    total += countOf(curve);
    if (total <= MOST_POINTS) return pointsOf(curve);
    const advice = "Ask for fewer with at(times:), or round the times.";
    throw new Refusal("LIMIT_EXCEEDED", `The curves have more than ${MOST_POINTS} points in all. ${advice}`);
  });
}

/** `advice` names what makes so many, and what to do about it. */
export function checkCurveCount(count: number, advice: string): void {
  if (count <= MOST_CURVES) return;
  throw new Refusal("LIMIT_EXCEEDED", `There may be ${MOST_CURVES} curves, and this would give ${count}. ${advice}`);
}
