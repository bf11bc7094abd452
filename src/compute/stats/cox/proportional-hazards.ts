import type { TermTest } from "../estimates.js";
import type { ModelTerm } from "../linear/model.js";
import { chiSquareTest, quadraticFormTest, submatrix } from "../survival/chi-square-form.js";
import type { FollowUp } from "../survival/follow-up.js";
import { kaplanMeier } from "../survival/kaplan-meier.js";
import { countUpTo, lifeTables } from "../survival/life-table.js";
import type { RiskSets } from "../survival/risk-sets.js";
import { derivatives } from "./derivatives.js";
import type { FittedCox } from "./fit.js";

/**
 * Grambsch and Therneau's score test of adding x · g(t) to the model, for each term that has a coefficient and then
 * for all. g(t) is one minus the Kaplan-Meier estimate of all rows just before t.
 */
export function proportionalHazardsTests(
  { fit, problem, hazards }: FittedCox,
  followUp: FollowUp,
  terms: Pick<ModelTerm, "label" | "columns">[],
): TermTest[] {
  const size = fit.kept.length;
  if (size === 0) return [];
  const time = centredTransform(followUp, problem.sets, fit.events);
  const byPower = [undefined, time, time.map((value) => value * value)].map((timeWeights) =>
    derivatives(problem, hazards, timeWeights),
  );
  // The information for the coefficients, followed by that for their slopes in time.
  const information = Float64Array.from({ length: 4 * size * size }, (_, cell) => {
    const [i, j] = [Math.floor(cell / (2 * size)), cell % (2 * size)];
    return byPower[Number(i >= size) + Number(j >= size)].information[(i % size) * size + (j % size)];
  });
  const all = [...fit.kept.keys()];
  const test = (term: string, tested: number[]): TermTest => {
    const score = [...all.map(() => 0), ...tested.map((j) => byPower[1].score[j])];
    const { statistic, df } = quadraticFormTest(
      score,
      submatrix(information, [...all, ...tested.map((j) => size + j)]),
    );
    const isDefined = df === score.length && fit.converged && !tested.some((j) => fit.infinite[j]);
    return { term, ...chiSquareTest(isDefined ? statistic : Number.NaN, tested.length) };
  };
  const byTerm = terms.flatMap(({ label, columns }) => {
    const tested = all.filter((j) => columns.includes(fit.kept[j]));
    return tested.length > 0 ? [test(label, tested)] : [];
  });
  return [...byTerm, test("GLOBAL", all)];
}

/** g(t) for each risk set, less its mean over the events. */
function centredTransform(followUp: FollowUp, sets: RiskSets, events: number): Float64Array {
  const { time, survival } = kaplanMeier(lifeTables(followUp)[0]);
  const transformed = sets.time.map((eventTime) => 1 - (survival[countUpTo(time, eventTime) - 2] ?? 1));
  const mean = transformed.reduce((total, value, set) => total + value * sets.events[set], 0) / events;
  return transformed.map((value) => value - mean);
}
