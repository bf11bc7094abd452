import { logInterval } from "../contingency/log-interval.js";
import type { Interval } from "../estimates.js";
import { type ProportionMethod, proportion } from "./proportion.js";

export interface ConfusionCounts {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  trueNegatives: number;
}

export interface DiagnosticAccuracy {
  sensitivity: Interval;
  specificity: Interval;
  positivePredictiveValue: Interval;
  negativePredictiveValue: Interval;
  accuracy: Interval;
  prevalence: Interval;
  positiveLikelihoodRatio: Interval;
  negativeLikelihoodRatio: Interval;
}

/** How well a test finds a reference condition. A figure whose denominator is empty is undefined. */
export function diagnosticAccuracy(
  counts: ConfusionCounts,
  method: ProportionMethod,
  level: number,
): DiagnosticAccuracy {
  const { truePositives, falsePositives, falseNegatives, trueNegatives } = counts;
  const cases = truePositives + falseNegatives;
  const controls = falsePositives + trueNegatives;
  const share = (count: number, others: number): Interval => proportion(count, count + others, method, level);
  // The log method of Simel, Samsa and Matchar (1991).
  const likelihoodRatio = (inCases: number, inControls: number): Interval =>
    logInterval(
      inCases / cases / (inControls / controls),
      1 / inCases - 1 / cases + (1 / inControls - 1 / controls),
      level,
    );
  return {
    sensitivity: share(truePositives, falseNegatives),
    specificity: share(trueNegatives, falsePositives),
    positivePredictiveValue: share(truePositives, falsePositives),
    negativePredictiveValue: share(trueNegatives, falseNegatives),
    accuracy: share(truePositives + trueNegatives, falsePositives + falseNegatives),
    prevalence: share(cases, controls),
    positiveLikelihoodRatio: likelihoodRatio(truePositives, falsePositives),
    negativeLikelihoodRatio: likelihoodRatio(falseNegatives, trueNegatives),
  };
}
