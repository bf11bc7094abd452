import { logGamma } from "../../numeric/log-gamma.js";
import type { ModelData } from "../linear/model.js";

/** Binomial and Poisson, each with its canonical link. η is the linear predictor and μ the mean. */
export interface ExponentialFamily {
  mean(eta: number): number;
  /** A finite η near an observation's own, to start from. */
  start(y: number): number;
  /** Fills in y − μ and the variance at μ for each row, before weighting. */
  moments(response: Float64Array, eta: Float64Array, residuals: Float64Array, variances: Float64Array): void;
  unitDeviance(y: number, eta: number): number;
  /** Whether an infinite η would fit the observation exactly. */
  isBoundary(y: number): boolean;
  minusTwoLogLikelihood(data: ModelData, deviance: number, eta: () => Float64Array): number;
}

const binomial: ExponentialFamily = {
  mean: (eta) => 1 / (1 + Math.exp(-eta)),
  // The working response at μ = (y + ½) / 2.
  start: (y) => (2 * y - 1) * (Math.log(3) + 4 / 3),
  moments(response, eta, residuals, variances) {
    for (let i = 0; i < eta.length; i++) {
      // Both probabilities are formed directly, so that the smaller keeps its digits.
      const sign = 2 * response[i] - 1;
      const oddsAgainst = Math.exp(Math.min(700, -sign * eta[i]));
      const observed = 1 / (1 + oddsAgainst);
      const other = oddsAgainst * observed;
      residuals[i] = sign * other;
      variances[i] = observed * other;
    }
  },
  unitDeviance(y, eta) {
    const against = (1 - 2 * y) * eta;
    return 2 * (Math.max(0, against) + Math.log1p(Math.exp(-Math.abs(against))));
  },
  isBoundary: () => true,
  minusTwoLogLikelihood({ response, weights }, deviance, eta) {
    if (!weights || weights.every(Number.isInteger)) return deviance;
    // A weight is a number of trials, which R rounds.
    return eta().reduce((total, at, i) => total + roundToEven(weights[i]) * binomial.unitDeviance(response[i], at), 0);
  },
};

const poisson: ExponentialFamily = {
  mean: Math.exp,
  start: (y) => Math.log(y + 0.5),
  moments(response, eta, residuals, variances) {
    for (let i = 0; i < eta.length; i++) {
      variances[i] = Math.exp(eta[i]);
      residuals[i] = response[i] - variances[i];
    }
  },
  unitDeviance(y, eta) {
    if (y === 0) return 2 * Math.exp(eta);
    const logRatio = eta - Math.log(y);
    return 2 * y * (Math.expm1(logRatio) - logRatio);
  },
  isBoundary: (y) => y === 0,
  minusTwoLogLikelihood({ response, weights }, deviance) {
    if (!response.every(Number.isInteger)) return Number.NaN;
    const saturated = (y: number): number => (y === 0 ? 0 : y * Math.log(y) - y - logGamma(y + 1));
    return deviance - 2 * response.reduce((total, y, i) => total + (weights?.[i] ?? 1) * saturated(y), 0);
  },
};

export const EXPONENTIAL_FAMILIES = { BINOMIAL: binomial, POISSON: poisson };

export function totalDeviance(family: ExponentialFamily, { response, weights }: ModelData, eta: Float64Array): number {
  let total = 0;
  for (let i = 0; i < eta.length; i++) total += (weights ? weights[i] : 1) * family.unitDeviance(response[i], eta[i]);
  return total;
}

function roundToEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
