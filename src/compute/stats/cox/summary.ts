import { counted } from "../../counted.js";
import type { Warning } from "../../warning.js";
import { coefficient } from "../coefficient.js";
import type { Coefficient } from "../estimates.js";
import { aliasedWarning, listNames } from "../linear/warnings.js";
import type { CoxFit } from "./fit.js";

const EVENTS_PER_COEFFICIENT = 10;
/** With fewer, the sandwich is known to be too small. */
const ENOUGH_CLUSTERS = 20;

/** A coefficient for each column of the design, with its hazard ratio and Wald interval. */
export function coxCoefficients(fit: CoxFit, names: string[], level: number): Coefficient[] {
  const { kept, beta, scales, covariance, infinite } = fit;
  return names.map((name, column) => {
    const j = kept.indexOf(column);
    if (j < 0) return coefficient(name, Number.NaN, Number.NaN, { level });
    const standardError = infinite[j] ? Number.NaN : Math.sqrt(covariance[j * kept.length + j]);
    return coefficient(name, beta[j] / scales[j], standardError / scales[j], { level, ratio: true });
  });
}

export function coxWarnings(
  { kept, infinite, converged, events }: CoxFit,
  names: string[],
  clusters?: number,
): Warning[] {
  const warnings: Warning[] = [];
  if (kept.length < names.length) warnings.push(aliasedWarning(names.filter((_, column) => !kept.includes(column))));
  if (infinite.includes(true)) {
    const runaway = listNames(kept.filter((_, j) => infinite[j]).map((column) => names[column]));
    warnings.push({
      code: "INFINITE_ESTIMATE",
      message:
        `No finite estimate exists for ${runaway}: the terms tell perfectly which of some rows has an event first, ` +
        "as when a group has no events. The value shown is only where the search stopped, and has no test or " +
        "interval. The likelihood-ratio and score tests can still be used.",
    });
  }
  if (!converged) {
    const message = "The search for the maximum partial likelihood did not converge, so the estimates may be wrong.";
    warnings.push({ code: "NOT_CONVERGED", message });
  }
  if (events < EVENTS_PER_COEFFICIENT * kept.length) {
    warnings.push({
      code: "FEW_EVENTS",
      message:
        `The model has ${counted(events, "event")} for ${counted(kept.length, "coefficient")}. With fewer than ` +
        `${EVENTS_PER_COEFFICIENT} events a coefficient, estimates can be biased and intervals unreliable.`,
    });
  }
  if (clusters !== undefined && kept.length > 0 && clusters < Math.max(ENOUGH_CLUSTERS, kept.length + 1)) {
    warnings.push({
      code: "FEW_CLUSTERS",
      message:
        `The model has ${counted(clusters, "cluster")} for ${counted(kept.length, "coefficient")}. ` +
        "With so few, robust standard errors tend to be too small.",
    });
  }
  return warnings;
}
