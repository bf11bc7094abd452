import { expect } from "vitest";

/** A model with an intercept, from plain arrays. */
export function modelData(response, covariates, { weights, offset } = {}) {
  return {
    columns: [response.map(() => 1), ...covariates].map((column) => Float64Array.from(column)),
    intercept: true,
    response: Float64Array.from(response),
    weights: weights && Float64Array.from(weights),
    offset: offset && Float64Array.from(offset),
  };
}

export const closeToAll = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits));
