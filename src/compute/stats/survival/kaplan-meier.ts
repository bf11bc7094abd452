import type { SurvivalCurve } from "./curve.js";
import type { LifeTable } from "./life-table.js";

/** The product-limit estimate with Greenwood's variance, and the Nelson-Aalen cumulative hazard. */
export function kaplanMeier(table: LifeTable): SurvivalCurve {
  const { time, atRisk, events } = table;
  const survival = new Float64Array(time.length);
  const logVariance = new Float64Array(time.length);
  const cumulativeHazard = new Float64Array(time.length);
  let product = 1;
  let greenwood = 0;
  let hazard = 0;
  for (let t = 0; t < time.length; t++) {
    if (events[t] > 0) {
      const survivors = atRisk[t] - events[t];
      product *= survivors / atRisk[t];
      greenwood += events[t] / (atRisk[t] * survivors);
      hazard += events[t] / atRisk[t];
    }
    survival[t] = product;
    logVariance[t] = greenwood;
    cumulativeHazard[t] = hazard;
  }
  return { ...table, survival, logVariance, cumulativeHazard };
}
