import type { PairedCounts } from "./paired-counts.js";

/**
 * Cohen's κ = (observed − chance agreement) / (1 − chance agreement), multiplied out so that nothing is subtracted
 * from 1. Undefined when both conditions always hold, or never do.
 */
export function cohenKappa({ both, onlyA, onlyB, neither }: PairedCounts): number {
  const chanceDisagreement = (both + onlyA) * (onlyA + neither) + (both + onlyB) * (onlyB + neither);
  return (2 * (both * neither - onlyA * onlyB)) / chanceDisagreement;
}
