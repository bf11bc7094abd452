import { normalQuantile } from "../../numeric/distributions.js";
import { ascendingOrder } from "../../numeric/order.js";
import { linearPredictor } from "../linear/combination.js";
import type { ModelData, ModelFit } from "../linear/model.js";
import { EXPONENTIAL_FAMILIES } from "./family.js";
import { inverseLink } from "./predict.js";

export type ResidualType = "RESPONSE" | "PEARSON" | "DEVIANCE" | "STANDARDIZED";

export interface QqPoint {
  theoretical: number;
  sample: number;
}

export function fittedValues(data: ModelData, fit: ModelFit): Float64Array {
  return predictorOf(data, fit).map(inverseLink(fit.family));
}

/** As R's `residuals(type =)`; STANDARDIZED is `rstandard`: the deviance residual over √(dispersion · (1 − leverage)). */
export function residuals(data: ModelData, fit: ModelFit, type: ResidualType): Float64Array {
  const { response } = data;
  const eta = predictorOf(data, fit);
  const family = fit.family === "GAUSSIAN" ? undefined : EXPONENTIAL_FAMILIES[fit.family];
  const raw = response.map((y, i) => y - eta[i]);
  const variances = new Float64Array(eta.length).fill(1);
  family?.moments(response, eta, raw, variances);
  if (type === "RESPONSE") return raw;
  const weight = (i: number): number => data.weights?.[i] ?? 1;
  if (type === "PEARSON") return raw.map((value, i) => value && value * Math.sqrt(weight(i) / variances[i]));
  const deviance = raw.map((value, i) => {
    const size = family ? Math.sqrt(Math.max(0, family.unitDeviance(response[i], eta[i]))) : Math.abs(value);
    return Math.sign(value) * size * Math.sqrt(weight(i));
  });
  if (type === "DEVIANCE") return deviance;
  const spread = unscaledVariances(data, fit);
  return deviance.map((value, i) => {
    const free = 1 - weight(i) * variances[i] * spread[i];
    // A row with a coefficient to itself is fitted exactly, whatever its response.
    return weight(i) > 0 && free > 1e-6 ? value / Math.sqrt(fit.dispersion * free) : Number.NaN;
  });
}

/** The values that are not NaN, ascending, against the normal quantiles at R's `ppoints`. */
export function normalQqPoints(values: Float64Array, atMost: number): QqPoint[] {
  const defined = values.filter((value) => !Number.isNaN(value));
  const order = ascendingOrder(defined);
  const n = defined.length;
  const shift = n <= 10 ? 3 / 8 : 1 / 2;
  return thinnedRanks(n, atMost).map((rank) => ({
    theoretical: normalQuantile((rank + 1 - shift) / (n + 1 - 2 * shift)),
    sample: defined[order[rank]],
  }));
}

/** The tails are what a Q-Q plot is read for, so each keeps a quarter of the points, and only the middle is thinned. */
function thinnedRanks(n: number, atMost: number): number[] {
  if (n <= atMost) return Array.from({ length: n }, (_, rank) => rank);
  const tail = Math.floor(atMost / 4);
  const stride = (n - 2 * tail - 1) / (atMost - 2 * tail - 1);
  return Array.from({ length: atMost }, (_, k) => {
    if (k < tail) return k;
    return k < atMost - tail ? tail + Math.round((k - tail) * stride) : n - atMost + k;
  });
}

function predictorOf(data: ModelData, fit: ModelFit): Float64Array {
  return linearPredictor(data, fit.estimates, data.response.length);
}

/** xᵀ (Xᵀ W X)⁻¹ x for each row. */
function unscaledVariances({ columns, response }: ModelData, fit: ModelFit): Float64Array {
  const total = new Float64Array(response.length);
  for (const root of fit.covarianceRoot) {
    const part = linearPredictor({ columns }, root, total.length);
    for (let i = 0; i < total.length; i++) total[i] += part[i] * part[i];
  }
  return total;
}
